/** The table's shape, read by the store, the CDK construct and the local runtime. Every index projects keys only. */
export const tableLayout = {
  keys: { partition: 'pk', sort: 'sk' },
  timeToLive: 'ttl',
  indexes: {
    /** A tenant's items of one kind and status, in list order. */
    list: { partition: 'listPk', sort: 'listSk' },
    /** A second way to list an item within its tenant, such as subscriptions by plan. */
    group: { partition: 'groupPk', sort: 'groupSk' },
    /** The only index that spans tenants. `lib/store/directory.ts` alone names its keys. */
    directory: { partition: 'directoryPk', sort: 'directorySk' },
  },
} as const;

export type IndexName = keyof typeof tableLayout.indexes;

/** Written on every item and queued message. Raise it together with an upgrade step in `openItem`. */
export const FORMAT = 2;

/** Writing back what a newer release stored could drop what this one does not know about. */
export const isKnownFormat = (format: unknown): boolean =>
  typeof format === 'number' && format >= 1 && format <= FORMAT;
