import type { JSX } from 'preact';
import type { AllocationProblem } from '../../optimizers/allocation-problem.js';
import { setValue, study } from '../state.js';
import { Group, NumberField, SelectField, TextField } from './fields.js';

const AT = 'allocation';

/** Fleets name the stocks that they catch, so those names follow a stock's. */
function renameStock({ stocks, fleets }: AllocationProblem, place: number, name: string | undefined): void {
  if (stocks.some((other, i) => i !== place && other.name === name)) return;
  const renamed = (rates: Record<string, number> = {}): Record<string, number> =>
    Object.fromEntries(
      Object.entries(rates).flatMap(([stock, rate]) =>
        stock !== stocks[place].name ? [[stock, rate]] : name ? [[name, rate]] : [],
      ),
    );
  setValue(
    [AT, 'fleets'],
    fleets.map((fleet) => ({ ...fleet, catchRates: renamed(fleet.catchRates), minShares: renamed(fleet.minShares) })),
  );
  setValue([AT, 'stocks', place], name ? { ...stocks[place], name } : undefined);
}

function unusedName(word: string, taken: { name: string }[]): string {
  let number = taken.length + 1;
  while (taken.some(({ name }) => name === `${word} ${number}`)) number++;
  return `${word} ${number}`;
}

export function AllocationFields(): JSX.Element {
  const problem = study.value.allocation as AllocationProblem;
  const { stocks, fleets } = problem;
  return (
    <>
      <SelectField
        at={[AT, 'maximize']}
        label="Aim for the most"
        options={[
          ['', 'Profit'],
          ['catch', 'Catch'],
        ]}
      />
      <Group title="Stocks" keys={[`${AT}.stocks`]} open>
        {stocks.map((_, s) => (
          <div class="card">
            <div class="row">
              <TextField
                at={[AT, 'stocks', s, 'name']}
                label="Stock"
                onText={(name) => name && renameStock(problem, s, name)}
              />
              <NumberField at={[AT, 'stocks', s, 'quota']} label="Quota" />
              <NumberField at={[AT, 'stocks', s, 'price']} label="Price" />
            </div>
            <button class="link" disabled={stocks.length === 1} onClick={() => renameStock(problem, s, undefined)}>
              Remove
            </button>
          </div>
        ))}
        <button
          onClick={() =>
            setValue([AT, 'stocks', stocks.length], { name: unusedName('stock', stocks), quota: 100, price: 1 })
          }
        >
          Add a stock
        </button>
      </Group>
      {fleets.map(({ name }, f) => (
        <Group title={`Fleet: ${name ?? ''}`} keys={[`${AT}.fleets.${f}`]}>
          <TextField at={[AT, 'fleets', f, 'name']} label="Name" />
          <div class="row">
            <NumberField at={[AT, 'fleets', f, 'cost']} label="Cost of effort" />
            <NumberField at={[AT, 'fleets', f, 'minEffort']} label="Least effort" placeholder="0" />
            <NumberField at={[AT, 'fleets', f, 'maxEffort']} label="Most effort" placeholder="any" />
          </div>
          {stocks.map((stock) => (
            <div class="row">
              <NumberField
                at={[AT, 'fleets', f, 'catchRates', stock.name]}
                label={`Catch rate of ${stock.name}`}
                placeholder="0"
              />
              <NumberField
                at={[AT, 'fleets', f, 'minShares', stock.name]}
                label="Guaranteed share"
                percent
                placeholder="0"
              />
            </div>
          ))}
          <button class="link" disabled={fleets.length === 1} onClick={() => setValue([AT, 'fleets', f], undefined)}>
            Remove
          </button>
        </Group>
      ))}
      <button
        onClick={() => setValue([AT, 'fleets', fleets.length], { name: unusedName('fleet', fleets), catchRates: {} })}
      >
        Add a fleet
      </button>
    </>
  );
}
