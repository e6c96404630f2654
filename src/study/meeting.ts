/** What a meeting adds to an advice: its own proposals, its decision, and the record that next year is compared with. */
import { z } from 'zod';
import { label, nonNegative } from '../models/fields.js';
import { historySchema, noteSchema, type AdviceRecord } from '../stocks/record.js';

export const MOST_PROPOSALS = 12;

const proposal = z.strictObject({
  name: label.optional(),
  quota: nonNegative,
  year: z.int().optional().describe('Makes it lapse once the advice is for another year'),
});

const typedProposal = z
  .string()
  .regex(/^([^=]+=)? ?\d+(\.\d+)?$/, { error: 'must be a quota, or a name and a quota such as "Fleet=300"' })
  .transform((text): Proposal => {
    const [quota, name] = text.split('=').reverse();
    return { ...(name && { name: name.trim() }), quota: Number(quota) };
  });

export const meetingShape = {
  proposals: z
    .array(z.union([proposal, typedProposal]))
    .max(MOST_PROPOSALS)
    .optional()
    .describe('Quotas to set beside the advice'),
  chosen: label.optional().describe('The name of the catch scenario that the meeting chose'),
  note: noteSchema.optional().describe('The reason for that choice'),
  history: historySchema,
};

export type Proposal = z.output<typeof proposal>;
export type Meeting = z.output<z.ZodObject<typeof meetingShape>>;

/** With this record in the place of any for its year. A decision given by name has then become part of it. */
export function recorded<M extends Meeting>({ chosen: _chosen, note: _note, ...meeting }: M, latest: AdviceRecord): M {
  const others = meeting.history?.filter(({ year }) => year !== latest.year) ?? [];
  return { ...meeting, history: [...others, latest].sort((a, b) => a.year - b.year) } as M;
}
