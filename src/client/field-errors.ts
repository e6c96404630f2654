/** Which refusal belongs to which field. */
import { computed, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { attempt, errorOf, type InputError, type StudyKey } from '../input-error.js';
import { checkStudy } from '../study/check.js';
import { refusal } from './job.js';
import { study } from './state.js';

const malformed = computed(() => attempt(() => checkStudy({ ...study.value, data: undefined })).refusal);

/** A value that no study may hold is refused as it is typed, without waiting for an analysis. */
export const shownRefusal = computed<InputError | undefined>(() =>
  malformed.value ? errorOf(malformed.value) : refusal.value,
);

const fields = signal<StudyKey[]>([]);

export const isUnder = (key: StudyKey | undefined, at: StudyKey): boolean => at.every((part, i) => key?.[i] === part);

export const hasField = (key: StudyKey | undefined): boolean => fields.value.some((at) => isUnder(key, at));

export function useField(at: StudyKey): void {
  useEffect(() => {
    fields.value = [...fields.peek(), at];
    return () => void (fields.value = fields.peek().filter((other) => other !== at));
  }, [at.join('.')]);
}
