import type { ReactNode } from 'react';
import type { PagedQuery } from '../api/queries.ts';
import { useCommonWording } from '../wording/common.ts';
import { Button } from './button.tsx';
import { Loaded } from './states.tsx';

export interface Column<Row> {
  header: string;
  cell(row: Row): ReactNode;
  /** `number` aligns to the end. `actions` does too, and hides its header. */
  kind?: 'number' | 'actions';
}

interface Props<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  rowKey(row: Row): string | number;
}

/** On a phone each row becomes a block of labelled values, headed by its first cell. */
export function Table<Row>({ label, columns, rows, rowKey }: Props<Row>) {
  return (
    <table className="table" aria-label={label}>
      <thead>
        <tr>
          {columns.map(({ header, kind }) => (
            <th key={header} scope="col" data-kind={kind}>
              <span className={kind === 'actions' ? 'visually-hidden' : undefined}>{header}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={rowKey(row)}>
            {columns.map(({ header, cell, kind }) => (
              <td key={header} data-label={header} data-kind={kind}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ShowMore({ query: { more } }: { query: PagedQuery<unknown> }) {
  const { showMore } = useCommonWording();
  return (
    more && (
      <div className="actions">
        <Button onClick={more}>{showMore}</Button>
      </div>
    )
  );
}

/** A list from the API as a table, with its loading, error and empty states and its next page. */
export function PagedTable<Row extends { id: string }>(
  props: Pick<Props<Row>, 'label' | 'columns'> & { query: PagedQuery<Row>; empty?: ReactNode },
) {
  const { query, empty, ...table } = props;
  return (
    <>
      <Loaded query={query} empty={empty}>
        {(rows) => <Table {...table} rows={rows} rowKey={({ id }) => id} />}
      </Loaded>
      <ShowMore query={query} />
    </>
  );
}
