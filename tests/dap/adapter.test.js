// Drives `trackside dap` with VS Code's own test client. TRACKSIDE names the program.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, afterEach, beforeEach, test } = require('node:test');
const { DebugClient } = require('@vscode/debugadapter-testsupport');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'trackside-dap-'));
const write = (name, lines) => {
  fs.writeFileSync(path.join(folder, name), lines.join('\n'));
  return path.join(folder, name);
};
const bank = write('count down.hasm', [
  'list [Instruments] 5=Lead,flute', // 1
  'track main 1', // 2
  '    set v1, arg1', // 3
  '    load v2, 10', // 4
  'again:', // 5
  '    call_push beat', // 6
  '    dec v1', // 7
  '    test v1', // 8
  '    ifgt again', // 9
  '    end', // 10
  'beat:', // 11
  '    load patch, Lead', // 12
  '    note_on v2', // 13
  '    wait v2', // 14
  '    return', // 15
  'track idle 2', // 16
  '    waitne v1, v2', // 17
  'track broken 3', // 18
  '    div v1, v2', // 19
]);
const tune = write('tune.ct', ['instrument S SINE', 'NUM_VOICES 1', 'TAB | C4 20 S |', 'TAB | E4 20 S |']);

let client;
beforeEach(() => {
  // The sound server is one that does not exist, so that a test never plays aloud.
  const env = { ...process.env, PULSE_SERVER: `unix:${folder}/none`, ALSA_CONFIG_PATH: '/dev/null' };
  client = new DebugClient(process.env.TRACKSIDE, 'dap', 'trackside', { env });
  client.defaultTimeout = 60000;
  return client.start();
});
afterEach(() => client.stop());
after(() => fs.rmSync(folder, { recursive: true }));

const stopAfter = async (request) => (await Promise.all([client.waitForEvent('stopped'), request()]))[0].body;
const frames = async (threadId = 1) => (await client.stackTraceRequest({ threadId })).body.stackFrames;
const value = async (expression) => (await client.evaluateRequest({ expression })).body.result;
const lineAfter = async (request) => {
  await stopAfter(() => client[request]({ threadId: 1 }));
  return (await frames())[0].line;
};
const launchAtEntry = (options = {}) =>
  stopAfter(() =>
    Promise.all([
      client.configurationSequence(),
      client.launch({ program: bank, play: ['main'], args: [3], stopOnEntry: true, ...options }),
    ]),
  );
const breakAt = (...breakpoints) => client.setBreakpointsRequest({ source: { path: bank }, breakpoints });
const resume = () => stopAfter(() => client.continueRequest({ threadId: 1 }));

test('runs to the end', () =>
  Promise.all([client.configurationSequence(), client.launch({ program: tune }), client.waitForEvent('terminated')]));

test('hits a breakpoint in a bank', () => client.hitBreakpoint({ program: bank, args: [1] }, { path: bank, line: 13 }));

test('hits a breakpoint on a row', () => client.hitBreakpoint({ program: tune }, { path: tune, line: 4 }));

test('serves a client that waits to be asked before it launches', async () => {
  await Promise.all([client.waitForEvent('initialized'), client.initializeRequest()]);
  assert.equal((await breakAt({ line: 7 })).body.breakpoints[0].verified, false);
  await client.configurationDoneRequest();
  const changed = client.waitForEvent('breakpoint');
  assert.equal((await stopAfter(() => client.launchRequest({ program: bank }))).reason, 'breakpoint');
  assert.equal((await changed).body.breakpoint.verified, true);
});

test('says why a launch fails', async () => {
  await assert.rejects(client.launch({ program: path.join(folder, 'none.hit') }), /none\.hit/);
  await assert.rejects(client.launchRequest({ program: bank, play: ['mian'] }), /did you mean 'main'/);
});

test('steps forwards and backwards', async () => {
  assert.equal((await launchAtEntry()).reason, 'entry');
  const walk = [['next', 4], ['next', 6], ['stepIn', 12], ['stepOut', 7], ['stepBack', 15], ['reverseContinue', 3]];
  for (const [request, line] of walk) assert.equal(await lineAfter(`${request}Request`), line, request);
});

test('has conditional, hit-count, log, function and data breakpoints', async () => {
  await launchAtEntry({ args: [9] });
  await breakAt({ line: 7, condition: 'v1 == 8' });
  await resume();
  assert.equal(await value('time'), '20');
  await breakAt({ line: 8, hitCondition: '3' }, { line: 9, logMessage: 'left {v1}' });
  await Promise.all([client.assertOutput('stdout', 'left 7\nleft 6\n'), resume()]);
  assert.equal(await value('v1'), '5');
  await breakAt();
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: 'beat' }] });
  assert.equal((await resume()).reason, 'function breakpoint');
  await client.setFunctionBreakpointsRequest({ breakpoints: [] });
  const { dataId } = (await client.dataBreakpointInfoRequest({ name: 'v1' })).body;
  await client.setDataBreakpointsRequest({ breakpoints: [{ dataId }] });
  assert.equal((await resume()).reason, 'data breakpoint');
  assert.equal(await value('v1'), '4');
});

test('shows the stack, the scopes and the code, and sets a register', async () => {
  await launchAtEntry();
  await breakAt({ line: 14 });
  await resume();
  const stack = await frames();
  assert.deepEqual(stack.map((frame) => [frame.name, frame.line]), [['beat', 14], ['main', 6]]);
  const scopes = (await client.scopesRequest({ frameId: stack[0].id })).body.scopes;
  const variables = async (parent) => (await client.variablesRequest(parent)).body.variables;
  const [registers, dataStack, generators, oscillators] = await Promise.all(scopes.map(variables));
  assert.equal(registers.find((each) => each.name === 'v1').value, '3');
  assert.match(dataStack[0].value, /mask 0x1FE0: v1 = 3/);
  assert.equal((await variables(generators[0])).find((each) => each.name === 'priority').value, '32');
  assert.equal(oscillators.length, 32);
  await client.setVariableRequest({ variablesReference: scopes[0].variablesReference, name: 'v2', value: '0x20 + v1' });
  assert.equal(await value('v2'), '35');
  const why = await client.evaluateRequest({ expression: 'why 0', context: 'repl' });
  assert.match(why.body.result, /generator 0 plays main/);
  const memoryReference = stack[0].instructionPointerReference;
  const code = await client.disassembleRequest({ memoryReference, instructionOffset: -1, instructionCount: 3 });
  assert.deepEqual(code.body.instructions.map((each) => each.instruction), ['note_on v2', 'wait v2', 'return']);
});

test('has a thread for each player, pauses, and stops at an error', async () => {
  await launchAtEntry({ play: ['idle', 'broken'] });
  assert.deepEqual((await client.threadsRequest()).body.threads.map((each) => each.name), ['idle', 'broken']);
  const error = await resume();
  assert.deepEqual([error.reason, error.threadId, error.text], ['exception', 2, 'division by zero']);
  await client.continueRequest({ threadId: 1 });
  assert.equal((await stopAfter(() => client.pauseRequest({ threadId: 1 }))).reason, 'pause');
});
