/** `due-worker` becomes `DueWorker`. These go into CloudFormation's logical ids, which must never change. */
export const constructId = (name: string): string =>
  name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
