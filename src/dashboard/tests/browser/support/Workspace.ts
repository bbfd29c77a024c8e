import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const FILES = {
  'two-feeders': ['buses.csv', 'lines.csv'],
  'next-month': ['buses.csv', 'lines.csv'],
  'demo-utility': ['buses.csv', 'lines.csv', 'equipment.csv', 'levels.csv'],
  'gis-layers': ['mv_lines.geojson', 'substation.geojson', 'switches.geojson', 'transformers.geojson'],
  ghana: ['buses.csv', 'lines.csv'],
  'loss-reduction': ['portfolio.json'],
  'outage-record': ['outages.csv'],
};

type Example = keyof typeof FILES;

export interface TextFile {
  name: string;
  content: string;
}

export function filesOf(example: Example) {
  return FILES[example].map((name) => {
    const path = resolve(import.meta.dirname, '../../../../../scenarios', example, name);
    return { name, path, content: readFileSync(path, 'utf8') };
  });
}

/** Prepares and checks a workspace through the API, behind the dashboard's back. */
export class Workspace {
  constructor(
    private readonly server: string,
    readonly name: string,
    private readonly key?: string,
  ) {}

  /** The value of the operation's only root field. */
  async ask<Value>(query: string, variables: object = {}): Promise<Value> {
    const headers = {
      'Content-Type': 'application/json',
      'GridPlan-Workspace': this.name,
      ...(this.key && { Authorization: `Bearer ${this.key}` }),
    };
    const response = await fetch(`${this.server}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query, variables }) });
    const { data, errors } = (await response.json()) as { data: Record<string, Value>; errors?: unknown };
    assert.equal(errors, undefined);
    return Object.values(data)[0] as Value;
  }

  async change<Payload>(mutation: string, input: object, selection = ''): Promise<Payload> {
    const type = `${mutation.charAt(0).toUpperCase()}${mutation.slice(1)}Input`;
    const payload = await this.ask<Payload & { errors: unknown }>(
      `mutation($input: ${type}!) { ${mutation}(input: $input) { ${selection} errors { message } } }`,
      { input },
    );
    assert.equal(payload.errors, null);
    return payload;
  }

  /** Imports an example and starts a scenario on it. Returns the ids of both. */
  async scenarioOn(example: Example, name = 'Plan') {
    const files = filesOf(example).map((file) => ({ name: file.name, content: file.content }));
    const [mutation, kind] = example === 'loss-reduction' ? ['importPortfolio', 'portfolio'] : ['importNetwork', 'network'];
    const { made: base } = await this.change<Made>(mutation, { name: example, files }, `made: ${kind} { id }`);
    const { made } = await this.change<Made>('createScenario', { name, [`${kind}VersionId`]: `${base.id}.1` }, 'made: scenario { id }');
    return { base: base.id, scenario: made.id };
  }

  async branch(fromVersionId: string, name: string) {
    return (await this.change<Made>('branchScenario', { name, fromVersionId }, 'made: scenario { id }')).made.id;
  }

  /** Adds the second version of a scenario. */
  async commit(scenarioId: string, ...changes: object[]) {
    await this.change('commitScenario', { scenarioId, expectedVersionId: `${scenarioId}.1`, message: 'Edit', changes });
  }

  async reimport(expectedVersionId: string, files: TextFile[]) {
    const networkId = expectedVersionId.replace(/\.\d+$/, '');
    await this.change('reimportNetwork', { networkId, expectedVersionId, files: files.map(({ name, content }) => ({ name, content })) });
  }

  read<Value>(version: string, selection: string) {
    return this.ask<Value>(`query($version: ID!) { version(id: $version) { ${selection} } }`, { version });
  }

  async eensOf(version: string) {
    return (await this.read<{ reliability: { eensKwh: number } }>(version, 'reliability { eensKwh }')).reliability.eensKwh;
  }

  async failureRateOf(version: string, line: string) {
    type Model = { networkModel: { lines: { failureRate: number }[] } };
    return (await this.read<Model>(version, `networkModel { lines(ids: ["${line}"]) { failureRate } }`)).networkModel.lines[0]?.failureRate;
  }
}

interface Made {
  made: { id: string };
}
