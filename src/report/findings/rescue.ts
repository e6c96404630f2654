import { LOOKS_NORMAL } from '../../analyses/rescue.js';
import { capitalised, figure, listed, percent } from '../../format.js';
import { present } from '../../note.js';
import type { Relaxations } from '../../optimizers/rescue/plan.js';
import type { Block, Findings, Section } from '../findings.js';
import type { RescueResult } from '../results.js';
import { assumptionsSection, fitCaveat, modelCaveat, readingBlocks } from './assumptions.js';
import { fanPanels } from './futures.js';
import { branchesPlot, dockPanels, equilibriaTable, mapOf, planBlocks, sufficientTable } from './rescue-charts.js';
import { amount, heading, seasonsText, text } from './words.js';

const share = (fraction: number): string => `${figure(100 * fraction)}%`;

export function rescueFindings(result: RescueResult): Findings {
  const {
    units,
    setting,
    collapseSeason,
    lastSafeSeason,
    cautiousLastSafeSeason: cautious,
    criticalFraction,
    rebuilding,
    rescue,
  } = result;
  const isNoisy = setting.replicates > 1;
  return {
    ...heading(result, 'collapse and rescue'),
    answer: present(
      rebuilding && planSentence(result, rebuilding),
      fateSentence(result),
      actingSentence(result),
      tippingSentence(result),
      dockSentence(result),
    ),
    figures: present(
      collapseSeason !== null && { label: `Collapse in ${units.season}`, value: String(collapseSeason), tone: 'bad' },
      cautious !== null &&
        lastSafeSeason !== null && {
          label: `Last safe ${units.season}, with noise`,
          value: String(cautious),
          tone: 'care',
        },
      lastSafeSeason !== null && {
        label: `Last safe ${units.season}${isNoisy ? ', without' : ''}`,
        value: String(lastSafeSeason),
      },
      criticalFraction !== null && { label: 'Critical fraction', value: share(criticalFraction) },
    ),
    decision: [mapOf(result, 'chance'), sufficientTable(result, 6)],
    caveats: present(
      fitCaveat(result),
      result.threshold === null &&
        'This model has no threshold, so it lets any stock recover. A real one may not, and a wait that the map allows can still spend years below the limit.',
      setting.source === 'fitted' &&
        'Figures without noise are for the most typical draw of the fit. The map uses them all.',
      modelCaveat(result),
    ),
    sections: present<Section>(
      {
        heading: 'From the dock',
        blocks: [
          dockPanels(result),
          fanPanels(result, result.scenarios, 'stock'),
          fanPanels(result, result.scenarios, 'catch'),
        ],
      },
      rebuilding?.plan && { heading: 'The rebuilding plan', blocks: planBlocks(result, rebuilding.plan) },
      {
        heading: 'The cost of waiting',
        blocks: present<Block>(
          text(
            `A stock has recovered if it reaches ${amount(rescue.target, units)} after the cut and is above the limit after ${seasonsText(setting.seasons, units)}. Catch given up is against the cell of the map with the most catch over that time.`,
          ),
          {
            kind: 'panels',
            title: 'Time and cost of each rescue',
            charts: [mapOf(result, 'seasons'), mapOf(result, 'catchGivenUp')],
          },
          sufficientTable(result),
        ),
      },
      { heading: 'Equilibria', blocks: [branchesPlot(result), equilibriaTable(result)] },
      assumptionsSection(result),
    ),
    terminal: [...(rebuilding?.plan ? planBlocks(result, rebuilding.plan) : []), ...readingBlocks(result)],
  };
}

function fateSentence({
  rescue: { raised },
  collapseSeason,
  units,
  uncorrected,
  scenarios,
  setting,
}: RescueResult): string {
  if (collapseSeason !== null)
    return `Fished at ${share(raised)}, the stock collapses in ${units.season} ${collapseSeason}.`;
  const risk =
    setting.replicates > 1
      ? ` With noise, its chance of being below the limit reaches ${percent(scenarios[0].metrics.risk)}.`
      : '';
  return `Fished at ${share(raised)}, the stock does not collapse${risk ? ' without noise' : ''}: after ${seasonsText(setting.seasons, units)} it is ${amount(uncorrected.stock.at(-1) ?? NaN, units)}.${risk}`;
}

function actingSentence(result: RescueResult): string | undefined {
  const {
    rescue,
    units,
    setting,
    collapseSeason,
    lastSafeSeason,
    cautiousLastSafeSeason: cautious,
    recoverySeasons,
    threshold,
  } = result;
  const cut = rescue.cut === 0 ? 'closing the fishery' : `a cut to ${share(rescue.cut)}`;
  const target = amount(rescue.target, units);
  const way =
    recoverySeasons === null
      ? `is not enough to bring it back to ${target}`
      : `brings it back to ${target} in ${seasonsText(recoverySeasons, units)}`;
  if (threshold === null) {
    const from = collapseSeason === null ? 'its lowest point' : 'collapse';
    return `The model has no threshold, so a deep enough cut can always bring recovery.${recoverySeasons === 0 ? '' : ` From ${from}, ${cut} ${way}.`}`;
  }
  if (collapseSeason === null) return undefined;
  if (lastSafeSeason === null) return `${capitalised(cut)} does not save it, however soon it comes.`;
  const plain = `can wait ${seasonsText(lastSafeSeason, units)}, and then ${way}; one more is too late.`;
  if (setting.replicates === 1) return `${capitalised(cut)} ${plain}`;
  const sure = `a ${percent(rescue.probability)} chance of recovery by ${units.season} ${setting.seasons}`;
  const noisy =
    cautious === null
      ? `With noise, ${cut} does not give ${sure} even at once.`
      : `For ${sure}, ${cut} must come ${cautious === 0 ? 'at once' : `after ${seasonsText(cautious, units)} at most`}.`;
  return `${noisy} Without noise it ${plain}`;
}

function tippingSentence({
  criticalFraction,
  equilibrium,
  equilibria,
  threshold,
  rescue,
  units,
}: RescueResult): string {
  const below = threshold === null ? '' : `, and collapses from below ${amount(threshold, units)}`;
  const critical =
    criticalFraction === null ? '' : ` No stock survives a harvest fraction above ${share(criticalFraction)}.`;
  return `Under ${share(rescue.baseline)} the stock ${equilibria.at(-1)?.stable ? 'holds at' : 'swings about'} ${amount(equilibrium, units)}${below}.${critical}`;
}

function dockSentence({ uncorrected: { deceptiveSeasons }, units }: RescueResult): string | undefined {
  if (deceptiveSeasons.length === 0) return undefined;
  return `Until ${units.season} ${deceptiveSeasons.at(-1)} catches stay above ${percent(LOOKS_NORMAL)} of the usual, though the stock is already on its way to collapse.`;
}

function planSentence(
  { rescue, units, setting }: RescueResult,
  { by, plan, relax }: NonNullable<RescueResult['rebuilding']>,
): string {
  const goal = `${amount(rescue.target, units)} by ${units.season} ${by}`;
  if (plan) {
    const chance = setting.replicates > 1 ? `, with a chance of ${percent(plan.chance.estimate)}` : '';
    return `The best quota path that rebuilds to ${goal} starts at ${amount(plan.quotas[0], units)} and yields ${amount(plan.totalCatch, units)} in all${chance}.`;
  }
  const { probability, target, by: later, down, floor } = relax as Relaxations;
  const ways = present(
    later !== null && `allow until ${units.season} ${later}`,
    down !== null && `allow cuts of ${percent(down)} a ${units.season}`,
    floor !== null && `lower the floor to ${amount(floor, units)}`,
    probability !== null && `accept a chance of ${percent(probability)}`,
    target !== null && `lower the target to ${amount(target * rescue.target, units)}`,
  );
  return `No quota path rebuilds to ${goal}. ${ways.length > 0 ? `Any one of these would be enough: ${listed(ways, 'or')}.` : 'No single condition can be relaxed enough.'}`;
}
