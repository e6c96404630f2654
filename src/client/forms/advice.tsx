import type { JSX } from 'preact';
import type { AdvisoryBody } from '../../stocks/advice-settings.js';
import { isKind, kindOf } from '../../stocks/catalogue.js';
import { DEFAULT_PERCENTILE, rampOf } from '../../stocks/catch-index/procedure.js';
import { dataKind, dataset, stockData, takes } from '../data.js';
import { setValue, study, valueAt } from '../state.js';
import { Group, NumberField, SelectField, TextField } from './fields.js';
import { GoalFields } from './settings.js';

/** What a working group states of its advice. Each field shows only where the stock, and the chosen body, have a use for it. */

const BODY_NAMES: Record<AdvisoryBody, string> = {
  ices: 'ICES',
  'us-council': 'A US council',
  'tuna-commission': 'A tuna commission',
  'salmon-agency': 'A salmon agency',
};

function BodyFields(): JSX.Element {
  const { advice = {}, fit = {} } = study.value;
  const bodies = isKind(dataKind.value) ? (Object.keys(kindOf(dataKind.value).bodies) as AdvisoryBody[]) : [];
  const shows = (body: AdvisoryBody, key: string, value: unknown): boolean =>
    takes(key) && (advice.body === body || value !== undefined);
  const options = {
    fLower: 'Fmsy lower',
    fUpper: 'Fmsy upper',
    fPa: 'Fpa',
    fLim: 'Flim',
    bPa: 'Bpa',
    lastAdvice: 'The last advice',
  };
  return (
    <>
      <SelectField
        at={['advice', 'body']}
        label="In the manner of"
        options={[['', 'No body'], ...bodies.map((body): [string, string] => [body, BODY_NAMES[body]])]}
      />
      {Object.entries(options).map(
        ([key, label]) =>
          shows('ices', `advice.${key}`, valueAt(['advice', key])) && (
            <NumberField key={key} at={['advice', key]} label={label} placeholder="none" />
          ),
      )}
      {shows('us-council', 'advice.pStar', advice.pStar ?? advice.sigma) && (
        <div class="row">
          <NumberField at={['advice', 'pStar']} label="P*" placeholder="0.45" />
          <NumberField at={['advice', 'sigma']} label="Sigma" placeholder="usual" />
        </div>
      )}
      {shows('us-council', 'fit.spr', fit.spr) && (
        <NumberField at={['fit', 'spr']} label="SPR proxy for Fmsy" percent placeholder="none" />
      )}
      {shows('tuna-commission', 'advice.quotas', advice.quotas) && (
        <TextField at={['advice', 'quotas']} label="Quotas of the matrices" placeholder="such as 800-1200/100" />
      )}
      {shows('salmon-agency', 'advice.escapementGoal', advice.escapementGoal) && (
        <TextField at={['advice', 'escapementGoal']} label="The goal in force" placeholder="such as 400-600" />
      )}
    </>
  );
}

function FleetField(): JSX.Element {
  const fleets = study.value.advice?.fleets ?? [];
  const text = fleets.map((fleet) => (typeof fleet === 'string' ? fleet : `${fleet.name}=${fleet.share}`)).join('; ');
  const enter = (typed: string): void =>
    setValue(['advice', 'fleets'], typed ? typed.split(/\s*;\s*/).filter(Boolean) : undefined);
  return (
    <TextField
      at={['advice', 'fleets']}
      label="Fleets’ shares"
      placeholder="Trawl=60%; Line=40%"
      shown={text}
      onText={enter}
    />
  );
}

function SplitFields(): JSX.Element {
  return (
    <>
      <NumberField
        at={['advice', 'discardRate']}
        label="Share of the catch discarded"
        percent
        placeholder="not known"
      />
      <FleetField />
    </>
  );
}

function MethodField(): JSX.Element {
  const usual =
    dataset.value?.value?.kind === dataKind.value && takes('advice.method') ? 'By growth' : 'None: fit the table';
  return (
    <SelectField
      at={['advice', 'method']}
      label="Data-limited rule"
      options={[
        ['', usual],
        ['rfb', 'rfb'],
        ['chr', 'chr'],
        ['rb', 'rb'],
      ]}
    />
  );
}

export function DataLimitedFields(): JSX.Element {
  const series = stockData.value?.value?.series;
  const lengths = series && 'lengths' in series ? series.lengths : undefined;
  const inUnit = (label: string): string => (lengths?.unit ? `${label} (${lengths.unit})` : label);
  const more = {
    ...(lengths && {
      lengthAtMaturity: inUnit('Length at maturity'),
      mOverK: 'M/k',
      lengthAtCapture: inUnit('Length at capture'),
      referenceLength: inUnit('Mean length where F = M'),
    }),
    indexTrigger: 'Trigger of the index',
    indexYears: 'Years in today’s index',
    multiplier: 'Multiplier',
    harvestRate: 'Target harvest rate, for chr',
  };
  return (
    <>
      {lengths && (
        <>
          <NumberField at={['advice', 'linf']} label={inUnit('Linf')} />
          <NumberField at={['advice', 'growth']} label="Growth, k" />
        </>
      )}
      <NumberField at={['lastQuota']} label="The last advice" amount placeholder="three years’ mean catch" />
      <Group title="The rule" keys={under('method', 'discardRate', 'discardSurvival', 'fleets', ...Object.keys(more))}>
        <MethodField />
        {Object.entries(more).map(([key, label]) => (
          <NumberField key={key} at={['advice', key]} label={label} placeholder="usual" />
        ))}
        <SplitFields />
        <NumberField
          at={['advice', 'discardSurvival']}
          label="Discards that survive, for chr"
          percent
          placeholder="0"
        />
      </Group>
    </>
  );
}

const under = (...keys: string[]): string[] => keys.map((key) => `advice.${key}`);

export function AdviceFields(): JSX.Element {
  return (
    <>
      {takes('advice.run') && (
        <NumberField
          at={['advice', 'run']}
          label="Your forecast or count of the run"
          amount
          placeholder="from the fit"
        />
      )}
      {takes('advice.interim') && (
        <NumberField
          at={['advice', 'interim']}
          label="This year’s expected catch"
          amount
          placeholder="none"
          help="Or “status-quo”, if the quota is for the year after."
        />
      )}
      <GoalFields />
      <Group
        title="The rule"
        keys={[
          'fit.spr',
          ...under(
            'body',
            'ramp',
            'past',
            'percentile',
            'pStar',
            'sigma',
            'quotas',
            'escapementGoal',
            'fLower',
            'fUpper',
            'fPa',
            'fLim',
            'bPa',
            'discardRate',
            'fleets',
            'method',
          ),
        ]}
      >
        <BodyFields />
        {takes('advice.percentile') && (
          <NumberField
            at={['advice', 'percentile']}
            label="Percentile of the catch at the MSY rate"
            placeholder={study.value.advice?.body ? 'usual' : String(DEFAULT_PERCENTILE)}
            help="Lower is more cautious."
          />
        )}
        {takes('advice.ramp') && (
          <TextField
            at={['advice', 'ramp']}
            label="Ramp, in Bmsy"
            placeholder={rampOf({ advice: { body: study.value.advice?.body } }).join('-')}
          />
        )}
        {takes('advice.past') && (
          <NumberField at={['advice', 'past']} label="Try it on so many past years" placeholder="none" />
        )}
        {takes('advice.percentile') && <MethodField />}
        <SplitFields />
      </Group>
      {takes('advice.recruitment') && (
        <Group
          title="The forecast"
          keys={['fit.assessmentError', ...under('recruitment', 'biologyYears', 'selectivityYears')]}
        >
          <NumberField at={['advice', 'recruitment']} label="Recruits" placeholder="a number, or years: 2011-2020" />
          <div class="row">
            <NumberField at={['advice', 'biologyYears']} label="Years of biology" placeholder="3" />
            <NumberField at={['advice', 'selectivityYears']} label="Years of selection" placeholder="3" />
          </div>
          <NumberField at={['fit', 'assessmentError']} label="The assessment’s error" percent placeholder="21" />
        </Group>
      )}
    </>
  );
}
