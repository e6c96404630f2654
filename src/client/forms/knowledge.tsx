/** What the user knows of a stock besides its table. */
import type { JSX } from 'preact';
import { RESILIENCE_CLASSES, STOCK_LEVELS } from '../../estimation/options.js';
import { capitalised, percent } from '../../format.js';
import { stockData } from '../data.js';
import { setValue, study } from '../state.js';
import { Group, NumberField, SelectField } from './fields.js';

const worded = (key: string): string => capitalised(key.replace('-', ' '));

function LevelField({ name, label }: { name: 'stockAtStart' | 'stockNow'; label: string }): JSX.Element {
  const given = study.value.fit?.[name];
  const levels = Object.entries(STOCK_LEVELS).map(([key, [lower, upper]]): [string, string] => [
    key,
    key === 'unfished' ? worded(key) : `${worded(key)} (${percent(lower)} to ${percent(upper)} left)`,
  ]);
  if (typeof given === 'number') levels.push([String(given), `${percent(given)} of unfished`]);
  const choose = (value: string): void => setValue(['fit', name], Number(value) || value || undefined);
  return <SelectField at={['fit', name]} label={label} options={[['', 'Not known'], ...levels]} onChoose={choose} />;
}

export function KnowledgeFields(): JSX.Element | null {
  const series = stockData.value?.value?.series;
  if (!series || !('indices' in series)) return null;
  const chooseAbsolute = (name: string): void => {
    setValue(['fit', 'absolute'], name || undefined);
    if (!name) setValue(['fit', 'absoluteError'], undefined);
  };
  const keys = [
    'absolute',
    'absoluteError',
    'creep',
    'catchError',
    'catchErrorUntil',
    'mortality',
    'resilience',
    'stockAtStart',
    'stockNow',
  ];
  return (
    <Group title="What you know of the stock" keys={keys.map((key) => `fit.${key}`)}>
      <SelectField
        at={['fit', 'absolute']}
        label="An index that is the stock’s weight"
        help="In the same unit as the catch, such as a swept-area or acoustic estimate."
        options={[['', 'None'], ...series.indices.map(({ name }): [string, string] => [name, name])]}
        onChoose={chooseAbsolute}
      />
      {study.value.fit?.absolute !== undefined && (
        <NumberField at={['fit', 'absoluteError']} label="It may be off by" percent placeholder="20" />
      )}
      <NumberField
        at={['fit', 'creep']}
        label="Yearly growth in the fleet’s efficiency"
        percent
        placeholder="not known"
        help="It is taken out of an index that is the fleet’s catch rate."
      />
      <NumberField at={['fit', 'catchError']} label="A year’s catch may be off by" percent placeholder="0" />
      {(study.value.fit?.catchError ?? study.value.fit?.catchErrorUntil) !== undefined && (
        <NumberField at={['fit', 'catchErrorUntil']} label="Until the year" placeholder="all years" />
      )}
      <NumberField at={['fit', 'mortality']} label="Natural mortality, a year" placeholder="not known" />
      <SelectField
        at={['fit', 'resilience']}
        label="Or the species’ resilience"
        help="As FishBase lists it."
        options={[
          ['', 'Not known'],
          ...Object.keys(RESILIENCE_CLASSES).map((key): [string, string] => [key, worded(key)]),
        ]}
      />
      <LevelField name="stockAtStart" label="The stock when the table opens" />
      <LevelField name="stockNow" label="The stock now" />
    </Group>
  );
}
