/** How much of a calibrated fit came from the user's table. */
import type { Evidence, PriorSource, Update } from '../../estimation/production/evidence.js';
import { capitalised, percent } from '../../numerics/format.js';
import type { Units } from '../../study/result.js';
import type { Block, Plot } from '../findings.js';
import { estimateText, measured } from './words.js';

const SOURCES: Record<PriorSource, string> = {
  'assessed stocks': 'Assessed stocks',
  stated: 'You',
  default: 'A broad default',
};

export function evidenceSentence({ restsOn, fromTable, assessedStocks }: Evidence): string {
  const share = `${percent(Math.round(20 * fromTable) / 20)} of the doubt about the status and MSY`;
  if (restsOn === 'table') return `This rests mostly on your table, which removes about ${share}.`;
  const source = restsOn === 'stated' ? 'what you stated' : `what ${assessedStocks} other, fully assessed stocks were like`;
  return `This rests mostly on ${source}: your table removes ${fromTable < 0.025 ? 'next to none of the doubt' : `only about ${share}`}.`;
}

function nameOf({ quantity }: Update, units: Units): string {
  return { stockToMsy: 'Stock over its MSY level', msy: measured('MSY', units), fractionAtMsy: 'Harvest fraction at MSY' }[quantity];
}

export function evidenceBlocks({ updates }: Evidence, units: Units): Block[] {
  const charts = updates.map(
    (update): Plot => ({
      kind: 'plot',
      title: nameOf(update, units),
      x: { label: 'Log scale', log: true, min: update.density.at[0], max: update.density.at.at(-1) },
      y: { label: 'Relative chance', min: 0 },
      series: (['prior', 'posterior'] as const).map((which) => ({
        name: capitalised(which),
        style: which === 'prior' ? 'dashed' : 'line',
        x: update.density.at,
        y: update.density[which],
        colour: which === 'prior' ? 'faint' : 0,
        quiet: true,
      })),
    }),
  );
  return [
    {
      kind: 'table',
      title: 'What this table added',
      columns: [
        { label: 'Quantity' },
        { label: 'Prior from' },
        { label: 'Prior' },
        { label: 'Posterior' },
        { label: 'Doubt removed', format: 'percent' },
      ],
      rows: updates.map((update) => [
        nameOf(update, units),
        SOURCES[update.source],
        estimateText(update.prior),
        estimateText(update.posterior),
        Math.round(100 * update.fromTable) / 100,
      ]),
      note: 'Intervals are 95%, and allow for the model being wrong. Doubt is variance on the log scale.',
    },
    {
      kind: 'panels',
      title: 'Prior and posterior',
      caption: 'The dashed line is the prior, and the solid line what the fit makes of it with this table.',
      charts,
    },
  ];
}
