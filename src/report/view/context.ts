import { createContext, type ComponentType } from 'preact';
import type { Chart } from '../findings.js';

/** What draws a chart. There is none while a report is being written, so its charts are empty until it is opened. */
export const ChartDrawer = createContext<ComponentType<{ chart: Chart }> | null>(null);
