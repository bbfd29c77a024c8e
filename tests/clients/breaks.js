// Prints, as JSON, each way in which a server's schema would break a client written against the schema in a file.
import { readFileSync } from 'node:fs';
import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges, isInputObjectType } from 'graphql';

const [file, url] = process.argv.slice(2);
const released = buildSchema(readFileSync(file, 'utf8'));
const served = buildSchema(await (await fetch(`${url}/graphql?sdl`)).text());

// A changed default changes the answer to an unchanged request. graphql-js looks at those of arguments only.
const argumentDefaults = findDangerousChanges(released, served).filter(({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE);
const inputDefaults = Object.values(released.getTypeMap())
  .filter((type) => isInputObjectType(type) && isInputObjectType(served.getType(type.name)))
  .flatMap((type) =>
    Object.values(type.getFields())
      .filter(({ name, defaultValue }) => defaultValue !== undefined && changed(defaultValue, served.getType(type.name).getFields()[name]))
      .map(({ name }) => ({ description: `${type.name}.${name} has another default.` })),
  );

function changed(defaultValue, field) {
  return field !== undefined && JSON.stringify(field.defaultValue) !== JSON.stringify(defaultValue);
}

const breaks = [...findBreakingChanges(released, served), ...argumentDefaults, ...inputDefaults];
console.log(JSON.stringify(breaks.map(({ description }) => description)));
