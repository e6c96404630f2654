/** The groups of fields that several views share. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { z } from 'zod';
import { PRODUCTION_CURVES, RECRUITMENT_CURVES } from '../../estimation/options.js';
import { capitalised } from '../../format.js';
import { modelOf, MODELS } from '../../models/catalogue.js';
import type { Model } from '../../models/model.js';
import { RICKER_FORMS } from '../../models/ricker.js';
import { modelTitle } from '../../report/findings/words.js';
import type { Study } from '../../study/schema.js';
import { takes } from '../data.js';
import { changeStudy, examples, setValue, study } from '../state.js';
import { Group, NumberField, SelectField, TextField, ValueField } from './fields.js';
import { KnowledgeFields } from './knowledge.js';

export function GoalFields({
  placeholder = study.value.data ? 'no goal' : '5',
}: {
  placeholder?: string;
}): JSX.Element {
  return (
    <NumberField
      at={['goal', 'risk']}
      label="Acceptable risk"
      percent
      placeholder={placeholder}
      help="The highest chance, in any season, of a stock below the limit."
    />
  );
}

/** The unit is chosen, not guessed, so that 30 is never taken for tonnes where 30% was meant. */
function LimitField(): JSX.Element {
  const { limit } = study.value;
  const [wantsAmount, setWantsAmount] = useState(false);
  const isAmount = limit === undefined ? wantsAmount : typeof limit !== 'object';
  const choose = (amount: boolean): void => {
    setWantsAmount(amount);
    setValue(['limit'], undefined);
  };
  return (
    <>
      <label class="field">
        Give the limit as
        <select value={String(isAmount)} onChange={(event) => choose(event.currentTarget.value === 'true')}>
          <option value="false">A share of the unfished stock</option>
          <option value="true">An amount of stock</option>
        </select>
      </label>
      {isAmount ? (
        <NumberField key="amount" at={['limit']} label="Limit" amount placeholder="20% of unfished" />
      ) : (
        <NumberField key="share" at={['limit', 'share']} label="Limit" percent placeholder="20" />
      )}
    </>
  );
}

export function FutureFields(): JSX.Element {
  const fromFit = study.value.data ? 'from the fit' : '0';
  return (
    <Group title="Limit, horizon and noise" keys={['seasons', 'replicates', 'limit', 'noise', 'lastQuota', 'seed']}>
      <NumberField at={['seasons']} label="Seasons ahead" placeholder="usual" />
      {!takes('fit.fMsy') && <LimitField />}
      <NumberField
        at={['lastQuota']}
        label="Last quota"
        amount
        placeholder={study.value.data ? 'the last catch' : 'none'}
      />
      <NumberField at={['noise', 'process']} label="Process error" percent placeholder={fromFit} />
      <NumberField at={['noise', 'autocorrelation']} label="Its autocorrelation" percent placeholder={fromFit} />
      <NumberField at={['noise', 'observation']} label="Survey error" percent placeholder={fromFit} />
      <NumberField at={['noise', 'implementation']} label="Error in keeping the quota" percent placeholder="0" />
      <NumberField at={['replicates']} label="Futures" placeholder="usual" />
      <NumberField at={['seed']} label="Random seed" placeholder="1" />
    </Group>
  );
}

export function BroodFields(): JSX.Element {
  return (
    <>
      <NumberField at={['fit', 'period']} label="Years in the cycle" placeholder="no cycle" />
      <NumberField at={['fit', 'generation']} label="Years from spawning to return" placeholder="from the table" />
    </>
  );
}

function PointFields(): JSX.Element {
  const placeholder = 'from the table, or proposed';
  return (
    <Group title="Agreed reference points" keys={['limit', 'fit.meanFAges', 'fit.trigger', 'fit.fMsy']} open>
      <TextField at={['fit', 'meanFAges']} label="Ages in mean F" placeholder="such as 2-6" />
      <NumberField at={['limit']} amount label="Limit, Blim" placeholder={placeholder} />
      <NumberField at={['fit', 'trigger']} label="Trigger, MSY Btrigger" amount placeholder={placeholder} />
      <NumberField at={['fit', 'fMsy']} label="Fmsy" placeholder={placeholder} />
    </Group>
  );
}

const FIT_KEYS = ['model', 'period', 'generation', 'errors', 'initial', 'calibration', 'outliers'];

export function FitFields({ open }: { open?: boolean }): JSX.Element {
  if (takes('fit.fMsy')) return <PointFields />;
  const isBroods = takes('fit.period');
  const curves = (isBroods ? RECRUITMENT_CURVES : PRODUCTION_CURVES).map((type): [string, string] => [
    type,
    modelTitle(type),
  ]);
  return (
    <>
      <KnowledgeFields />
      <Group title="The fit" keys={FIT_KEYS.map((key) => `fit.${key}`)} open={open}>
        <SelectField at={['fit', 'model']} label="Curve" options={[['', 'The plausible ones, pooled'], ...curves]} />
        {isBroods ? (
          <BroodFields />
        ) : (
          <>
            <SelectField
              at={['fit', 'errors']}
              label="Errors"
              options={[
                ['', 'In the stock and in the index'],
                ['observation', 'In the index only'],
              ]}
            />
            <ValueField
              at={['fit', 'initial']}
              label="First year’s share of unfished"
              placeholder="estimated"
              help="A share such as 0.6, or “free”."
            />
            <SelectField
              at={['fit', 'calibration']}
              label="Priors"
              options={[
                ['', 'Learnt from assessed stocks'],
                ['none', 'Broad, and nothing learnt'],
              ]}
            />
            <SelectField
              at={['fit', 'outliers']}
              label="A value that looks like a slipped digit"
              options={[
                ['', 'Let the fit decide'],
                ['set-aside', 'Set it aside'],
                ['keep', 'Keep it: it is right'],
              ]}
            />
          </>
        )}
      </Group>
    </>
  );
}

function exampleOf(type: string): Study | undefined {
  return examples.value.find(({ name }) => name === `models/${type}`)?.study;
}

/** Choosing another model starts from its example, whose parameters are known to run. */
function changeModel(type: string): void {
  const example = exampleOf(type);
  if (example)
    changeStudy({
      ...study.value,
      model: example.model,
      start: example.start,
      limit: example.limit,
      explore: example.explore,
      interval: example.interval,
    });
}

export function ModelFields({
  open,
  suits,
}: {
  open?: boolean;
  suits: (model: Model<never>) => unknown;
}): JSX.Element | null {
  const { model, start } = study.value;
  if (!model) return null;
  const types = MODELS.map(({ schema }) => schema.shape.type.value).filter(
    (type) => type === model.type || suits(modelOf({ type }) as Model<never>),
  );
  const shape = Object.entries((modelOf(model).schema as unknown as z.ZodObject).shape as Record<string, z.ZodType>);
  // Ricker's has three forms, and only the one in use is shown.
  const form =
    model.type === 'ricker'
      ? (RICKER_FORMS.find((names) => names.some((name) => name in model)) ?? RICKER_FORMS[0])
      : undefined;
  const parameters = shape.filter(([name]) => name !== 'type' && (form?.includes(name) ?? true));
  const usual = exampleOf(model.type)?.start;
  const states =
    typeof usual === 'object' && !Array.isArray(usual) && typeof start !== 'number' ? Object.keys(usual) : undefined;
  return (
    <Group title="The model" keys={['model', 'start']} open={open}>
      <SelectField
        at={['model', 'type']}
        label="Model"
        options={types.map((type) => [type, modelTitle(type)])}
        onChoose={changeModel}
      />
      {parameters.map(([name, schema]) => (
        <ValueField
          key={name}
          at={['model', name]}
          label={name}
          help={schema.description}
          list={schema.safeParse([1, 2]).success}
        />
      ))}
      {states?.map((name) => (
        <NumberField key={name} at={['start', name]} label={`${capitalised(name)} at the start`} />
      )) ?? <ValueField at={['start']} label="Stock at the start" />}
    </Group>
  );
}

/** The fit's settings for a study with data, and the model's for one without. */
export function StockFields(): JSX.Element | null {
  return study.value.data ? <FitFields /> : <ModelFields suits={({ fishery }) => fishery} />;
}
