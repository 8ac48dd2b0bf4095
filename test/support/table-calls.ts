/** The same services, with every call to the table going to `send`. */
export const withTableSend = (services, send) => ({ ...services, table: { ...services.table, client: { send } } });
