// The witness viewer. Whatever comes from a file goes into the page through textContent alone.
'use strict';

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{from: number, to: number, count: number, tag: string}} Arc */
/** @typedef {{agents: number, leaders: number[], inputs: number[], later_inputs?: number[][],
 *             directed: boolean, steps: number[][][], repeat?: number}} Network */
/** @typedef {{claim: string, sentence: string, model: {awareness: string}, networks: Network[], agents: number[],
 *             time: number, schedule?: object}} Witness */
/** @typedef {{state: string, message?: string, output?: string, fails?: boolean, blamed?: boolean,
 *             inactive?: boolean, changed?: boolean}} Cell */
/** @typedef {{time: number, gap: string, step: string, links: number[][], agents: Cell[], failure: string,
 *             is_the_failure: boolean, cycle: string}} Moment */
/** In `columns`, the agents of a pair's second network follow those of the first. Where a protocol's run has
 *  `moments`, the slider counts those, as times may be left out between them.
 *  @typedef {{witness: Witness, model: string, valid?: boolean, problem?: string, steps?: number, rings: number[][],
 *             columns?: number[][], outputs?: string[][], answer?: string, moments?: Moment[], roles?: string[]}} Data */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const viewer = /** @type {HTMLDialogElement} */ (byId('viewer'));
const slider = /** @type {HTMLInputElement} */ (byId('time'));
const fills = ['#fff', '#ffd54f', '#9adcf0', '#e1bee7', '#ffab91', '#b0bec5'];

/** @type {Data} */ let data;
/** @type {number[]} the distinct inputs */ let inputs = [];
/** The agent whose view is shaded, numbered as in `columns`. */ let chosen = 0;

/** @param {Element} parent @param {string} name @param {Record<string, string | number>} attributes */
function add(parent, name, attributes = {}, text = '') {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text;
  return parent.appendChild(element);
}

/** Row t of a list whose last rows repeat. @template T @param {T[]} rows @param {number} t */
const repeating = (rows, t, cycle = 1) => rows[t <= rows.length ? t - 1 : rows.length - cycle + (t - rows.length - 1) % cycle];
const offsetOf = (/** @type {number} */ i) => i * data.witness.networks[0].agents;

/** @param {number} agent numbered as in `columns` @param {number} t */
function labelOf(agent, t) {
  const i = agent < offsetOf(1) ? 0 : 1;
  const network = data.witness.networks[i];
  const p = agent - offsetOf(i);
  return {leader: network.leaders.includes(p), input: (repeating(network.later_inputs ?? [], t) ?? network.inputs)[p]};
}

/** The messages of step t, with the tags that the model gives them. @param {number} i @param {number} t */
function arcsOf(i, t) {
  const network = data.witness.networks[i];
  const sent = Array(network.agents).fill(0);
  /** @type {Arc[]} */ const arcs = [];
  for (const [u, v, count = 1] of data.moments?.[t].links ?? repeating(network.steps, t, network.repeat) ?? []) {
    for (const [from, to] of network.directed || u === v ? [[u, v]] : [[u, v], [v, u]]) {
      if (data.witness.model.awareness !== 'ports') arcs.push({from, to, count, tag: ''});
      else for (let k = 1; k <= count; ++k) arcs.push({from, to, count: 1, tag: `p${sent[from] + k}`});
      sent[from] += count;
    }
  }
  return {arcs, sent};
}

/** Joins the arcs that have the same ends, and words their counts and tags. @param {Arc[]} arcs */
function bundles(arcs) {
  /** @type {Map<string, {from: number, to: number, tags: Map<string, number>}>} */ const joined = new Map();
  for (const {from, to, count, tag} of arcs) {
    const bundle = joined.get(`${from} ${to}`) ?? {from, to, tags: new Map()};
    joined.set(`${from} ${to}`, bundle);
    bundle.tags.set(tag, (bundle.tags.get(tag) ?? 0) + count);
  }
  return [...joined.values()].map(({from, to, tags}) => ({
    from, to, label: [...tags].map(([tag, count]) => count === 1 ? tag : count + (tag && '×' + tag)).join(',')}));
}

/** A picture in layers, whose labels keep out of each other's way. */
class Canvas {
  /** @param {Element} parent @param {number} left @param {number} top @param {number} width @param {number} height */
  constructor(parent, left, top, width, height) {
    const svg = add(parent, 'svg', {viewBox: `${left} ${top} ${width} ${height}`, width, height});
    for (const id of ['red-arrow', 'arrow'].filter((name) => !byId(name))) {
      const marker = add(svg, 'marker', {id, markerUnits: 'userSpaceOnUse', markerWidth: 8, markerHeight: 6, refX: 7, refY: 3, orient: 'auto'});
      add(marker, 'path', {d: 'M0,0L8,3L0,6L1.5,3z'});
    }
    [this.shade, this.edges, this.nodes] = [add(svg, 'g'), add(svg, 'g'), add(svg, 'g')];
    /** @type {(Point & {half: number})[]} */ this.taken = [];
  }

  /** @param {Point[]} places @param {string} text @param {string} style */
  label(places, text, style) {
    if (!text) return;
    const half = 3.4 * text.length + 2;
    const free = (/** @type {Point} */ p) => this.taken.every((q) => Math.abs(p.x - q.x) > half + q.half || Math.abs(p.y - q.y) > 13);
    const place = places.find(free) ?? places[0];
    this.taken.push({...place, half});
    add(this.nodes, 'text', {...place, class: `label ${style}`}, text);
  }

  /** A curve between two nodes whose half-widths are `reach`.
   *  @param {Point} a @param {Point} b @param {number} bow @param {number} reach
   *  @param {string} style @param {string} arrow @param {string} text */
  edge(a, b, bow, reach, style, arrow = '', text = '') {
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const c = {x: (a.x + b.x) / 2 + (b.y - a.y) * 2 * bow / length, y: (a.y + b.y) / 2 - (b.x - a.x) * 2 * bow / length};
    const cut = 1 / Math.hypot((c.x - b.x) / (reach + 2), (c.y - b.y) / 13);
    const end = `${b.x + (c.x - b.x) * cut},${b.y + (c.y - b.y) * cut}`;
    const path = add(style === 'view' ? this.shade : this.edges, 'path', {class: style, d: `M${a.x},${a.y}Q${c.x},${c.y} ${arrow ? end : `${b.x},${b.y}`}`});
    if (arrow) path.setAttribute('marker-end', `url(#${arrow})`);
    const at = (/** @type {number} */ t) => ({x: (1 - t) ** 2 * a.x + 2 * t * (1 - t) * c.x + t * t * b.x, y: (1 - t) ** 2 * a.y + 2 * t * (1 - t) * c.y + t * t * b.y});
    const stops = style === 'black' ? [0.68] : style === 'link' ? [0.5, 0.38, 0.62, 0.28, 0.72] : [0.4, 0.6, 0.3, 0.7, 0.5];
    this.label(stops.map(at), text, style === 'black' ? 'blue' : style);
  }

  /** @param {Point} at @param {number} half @param {string} text @param {number} agent one of its agents, or -1 for the root
   *  @param {number} t @param {boolean} marked */
  node(at, half, text, agent, t, marked, inactive = false) {
    const {leader, input} = agent < 0 ? {leader: false, input: inputs[0]} : labelOf(agent, t);
    const box = add(this.nodes, 'rect', {x: at.x - half, y: at.y - 11, width: 2 * half, height: 22, rx: leader ? 2 : 11,
                                         fill: fills[inputs.indexOf(input) % fills.length], class: `${marked ? 'marked' : ''} ${inactive ? 'inactive' : ''}`});
    add(this.nodes, 'text', at, text);
    if (agent >= 0) box.addEventListener('click', () => { chosen = agent; showTime(Number(slider.value)); });
  }
}

/** @param {number} i @param {number} t */
function drawNetwork(i, t) {
  const {networks, model} = data.witness;
  const n = networks[i].agents;
  const radius = Math.max(networks.length > 1 ? 62 : 90, 8 * n);
  const edge = radius + 46;
  const moment = data.moments?.[t];
  const margin = moment ? 86 : 14;
  const canvas = new Canvas(byId('networks'), -edge - margin, -edge - 14, 2 * (edge + margin), 2 * edge + 4);
  const name = networks.length > 1 ? `${'GH'[i]}, n = ${n}, ` : '';
  canvas.label([{x: 0, y: -edge - 2}], name + (t === 0 ? 'before the first step' : moment ? `step ${moment.time}, and the states after it` : `step ${t}`), 'grey');
  const place = (/** @type {number} */ p, out = 0, turn = 0) => {
    const angle = 2 * Math.PI * data.rings[i].indexOf(p) / n + turn / radius;
    return {x: (radius + out) * Math.sin(angle), y: -(radius + out) * Math.cos(angle)};
  };
  const arrow = networks[i].directed || model.awareness === 'ports' ? 'arrow' : '';
  const links = bundles(arcsOf(i, t).arcs).filter((link) => arrow || link.from <= link.to);
  for (const {from, to, label} of links) {
    const [a, b] = [place(from), place(to)];
    if (from === to) {
      const [c, d] = [place(from, 38, -18), place(from, 38, 18)];
      add(canvas.edges, 'path', {class: 'link', d: `M${a.x},${a.y}C${c.x},${c.y} ${d.x},${d.y} ${a.x},${a.y}`});
      canvas.label([place(from, 28)], label, 'link');
      continue;
    }
    // Past a neighbour on a large circle, a straight link would graze it.
    const apart = (data.rings[i].indexOf(to) - data.rings[i].indexOf(from) + n) % n;
    const inward = n < 12 ? 0 : apart === 2 ? -12 : apart === n - 2 ? 12 : 0;
    const both = links.some((link) => link.from === to && link.to === from);
    canvas.edge(a, b, inward + (both ? 7 : 0), 11, 'link', arrow, label);
  }
  for (let p = 0; p < n; ++p) {
    const agent = offsetOf(i) + p;
    if (moment) {
      const {state, output, fails, blamed, inactive} = moment.agents[p];
      canvas.node(place(p), 11, String(p), agent, t, Boolean(fails && blamed), inactive);
      // Longer texts are in the table.
      const text = [state, output ? `outputs ${output}` : ''].find((words) => words.length <= 16) ?? '';
      const {x, y} = place(p, 22);
      canvas.label([{x: x + 3.2 * text.length * x / (radius + 22), y}], text, fails ? 'red' : '');
      continue;
    }
    canvas.node(place(p), 11, String(p), agent, t, agent === chosen || (isWitnessAgent(chosen) && isWitnessAgent(agent)));
    if (inputs.length > 1) canvas.label([place(p, 26), place(p, 22, 24)], `x=${labelOf(agent, t).input}`, 'grey');
  }
}

/** @param {Element} parent @param {string} name */
const addHtml = (parent, name, textContent = '', className = '') =>
  parent.appendChild(Object.assign(document.createElement(name), {textContent, className}));

/** @param {Element} row @param {Cell} cell */
function addAgent(row, {state, message, output, fails, blamed, inactive, changed}) {
  const box = addHtml(row, 'td', '', `agent ${blamed ? 'blamed' : inactive ? 'inactive' : ''}`);
  addHtml(box, 'div', state, changed ? 'changed' : '');
  if (message !== undefined) addHtml(box, 'div', `sends ${message || 'nothing'}`, message ? 'message' : 'silent');
  if (output === undefined) return;
  addHtml(box, 'div', (output ? `outputs ${output}` : 'no output') + (fails ? ' !' : ''), fails ? 'wrong' : output ? '' : 'silent');
}

/** The table of a protocol's run, with a body for each moment. @param {Moment[]} moments @param {string[]} roles */
function listStates(moments, roles) {
  const table = addHtml(byId('trace'), 'table');
  const head = addHtml(addHtml(table, 'thead'), 'tr');
  addHtml(head, 'th', 'time');
  roles.forEach((role, p) => addHtml(head, 'th', `agent ${p}${role && ` (${role})`}`));
  moments.forEach(({time, gap, step, agents, failure, is_the_failure, cycle}, place) => {
    const body = addHtml(table, 'tbody');
    body.addEventListener('click', () => showTime(place));
    const line = (/** @type {string} */ text, /** @type {string} */ style) => {
      if (!text) return;
      const row = addHtml(body, 'tr');
      addHtml(row, 'td');
      addHtml(row, 'td', text, style).setAttribute('colspan', String(roles.length));
    };
    line(gap && `… ${gap}`, 'gap');
    line(step, 'step');
    const row = addHtml(body, 'tr');
    addHtml(row, 'th', String(time));
    for (const cell of agents) addAgent(row, cell);
    line(is_the_failure ? `Failure: ${failure}` : failure, is_the_failure ? 'wrong changed' : 'wrong');
    line(cycle, 'cycle');
  });
}

const isWitnessAgent = (/** @type {number} */ agent) => data.witness.agents.some((p, i) => offsetOf(i) + p === agent);

/** The nodes of L_t by column, each with its agents and the red edges that enter it. @param {number[][]} columns @param {number} t */
function levelOf(columns, t) {
  const traffic = data.witness.networks.map((_, i) => arcsOf(i, t));
  return [...new Set(columns[t])].map((column) => {
    const agents = [...columns[t].keys()].filter((agent) => columns[t][agent] === column);
    const i = agents[0] < offsetOf(1) ? 0 : 1;
    const {arcs, sent} = traffic[i];
    const heard = arcs.filter((arc) => offsetOf(i) + arc.to === agents[0]).map(({from, count, tag}) => ({
      from: columns[t - 1][offsetOf(i) + from], to: column, count,
      tag: data.witness.model.awareness === 'early' ? `d${sent[from]}` : tag}));
    return {column, agents, parent: columns[t - 1]?.[agents[0]], red: bundles(heard), outdegree: sent[agents[0] - offsetOf(i)]};
  });
}

/** Rows and columns that suit the room for the tree, which the style sheet then shrinks into it.
 *  @param {number[]} reaches the longest red edge of each row @param {number} span @param {number} half */
function treeLayout(reaches, span, half) {
  const {clientWidth, clientHeight} = byId('tree');
  const fitted = !byId('tree').classList.contains('enlarged');
  // A row grows with its longest red edge, which would otherwise graze the nodes beside its ends.
  const rows = reaches.map((reach) => Math.max(72, 17 * reach));
  const tightest = 2 * half + 10;
  const room = clientHeight * Math.max(1, (span * tightest + 128) / clientWidth);
  const squeeze = fitted ? Math.min(1, (room - 116) / rows.reduce((sum, row) => sum + row, 1)) : 1;
  const heights = [50];
  for (const row of rows) heights.push(heights[heights.length - 1] + Math.max(38, squeeze * row));
  const scale = fitted ? Math.min(1, clientHeight / (heights[heights.length - 1] + 66)) : 1;
  return {heights, spacing: Math.max(tightest, Math.min(84, (clientWidth / scale - 128) / Math.max(1, span)))};
}

/** @param {number[][]} columns @param {number} time */
function drawTree(columns, time) {
  const {networks, model} = data.witness;
  const pair = networks.length > 1;
  const span = Math.max(...columns[columns.length - 1]) / 100;
  const half = !pair ? 11 : networks.some((network) => network.agents > 9) ? 19 : 15;
  const levels = columns.slice(0, time + 1).map((_, t) => levelOf(columns, t));
  const {heights, spacing} = treeLayout(levels.slice(1).map((level) =>
    Math.max(...level.flatMap(({red}) => red.map(({from, to}) => Math.abs(to - from) / 100)))), span, half);
  const at = (/** @type {number} */ column, /** @type {number} */ t) => ({x: column * spacing / 100, y: heights[t] ?? 0});
  const canvas = new Canvas(byId('tree'), -64, -26, span * spacing + 128, heights[time] + 66);
  const root = at((Math.min(...columns[0]) + Math.max(...columns[0])) / 2, -1);
  const anonymity = (/** @type {number[]} */ agents) =>
    networks.map((_, i) => agents.filter((agent) => (agent < offsetOf(1) ? 0 : 1) === i).length).join('|');
  canvas.node(root, half, anonymity([...columns[0].keys()]), -1, 0, false);
  let seen = new Set([columns[time][chosen]]);
  for (let t = time; t >= 0; --t) {
    const above = new Set();
    canvas.label([{x: -48, y: at(0, t).y}], `L${t}`, 'grey');
    for (const {column, agents, parent, red, outdegree} of levels[t]) {
      const [here, tail] = [at(column, t), t === 0 ? root : at(parent, t - 1)];
      const outdegrees = t > 0 && networks[0].directed && model.awareness !== 'none';
      canvas.edge(tail, here, 0, half, 'black', '', outdegrees ? String(outdegree) : '');
      if (seen.has(column)) {
        canvas.edge(tail, here, 0, half, 'view');
        for (const from of [parent, ...red.map((edge) => edge.from)]) above.add(from);
      }
      for (const {from, label} of red) {
        const bow = from !== parent ? 0 : column < parent ? -12 : 12;
        canvas.edge(at(from, t - 1), here, bow, half, seen.has(column) ? 'red' : 'red unseen', 'red-arrow', label);
      }
      const marked = t === time && agents.some((agent) => agent === chosen || (isWitnessAgent(chosen) && isWitnessAgent(agent)));
      canvas.node(here, half, anonymity(agents), agents[0], t, marked);
      const {input} = labelOf(agents[0], t);
      if (inputs.length > 1 && (t === 0 || input !== labelOf(agents[0], t - 1).input)) {
        canvas.label([{x: here.x + half + 14, y: here.y}], `x=${input}`, 'grey');
      }
      if (t === time && data.outputs?.[t]) canvas.label([{x: here.x, y: here.y + 26}], data.outputs[t][agents[0]] || '–', 'blue');
    }
    seen = above;
  }
  byId('tree').scrollTop = byId('tree').scrollHeight;
}

/** @param {number} t */
function statusAt(t) {
  const {agents, networks} = data.witness;
  if (data.moments) return `Time ${data.moments[t].time} of ${data.moments[data.moments.length - 1].time}.`;
  if (!data.columns) return `Step ${t} of ${data.steps}.`;
  const words = [`Time ${t} of ${data.steps}.`];
  if (data.witness.time > (data.steps ?? 0)) words.push('The later steps are in the saved file only.');
  const second = chosen >= offsetOf(1);
  const name = `agent ${chosen - offsetOf(Number(second))}${networks.length > 1 ? ` of ${'GH'[Number(second)]}` : ''}`;
  words.push(`Shaded: the view of ${name}.`);
  const output = data.outputs?.[t]?.[chosen];
  if (output !== undefined) words.push(`It outputs ${output || 'nothing'}${data.answer ? `; the right answer is ${data.answer}` : ''}.`);
  if (networks.length > 1) {
    const parting = data.columns.findIndex((row) => row[agents[0]] !== row[offsetOf(1) + agents[1]]);
    const both = `${agents[0]} of G and ${agents[1]} of H`;
    words.push(parting < 0 || t < parting ? `Agents ${both} share a view.` : `The views of ${both} parted in step ${parting}.`);
  }
  return words.join(' ');
}

/** @param {number} wanted */
function showTime(wanted) {
  const t = Math.max(0, Math.min(wanted, data.steps ?? 0));
  slider.value = String(t);
  /** @type {HTMLButtonElement} */ (byId('back')).disabled = t === 0;
  /** @type {HTMLButtonElement} */ (byId('forward')).disabled = t === data.steps;
  byId('networks').replaceChildren();
  byId('tree').replaceChildren();
  if (data.steps === undefined) return;
  byId('status').textContent = statusAt(t);
  data.witness.networks.forEach((_, i) => drawNetwork(i, t));
  if (data.columns) drawTree(data.columns, t);
  document.querySelectorAll('#trace tbody').forEach((body, place) => {
    if (body.classList.toggle('now', place === t)) body.scrollIntoView({block: 'nearest'});
  });
}

function legend() {
  const {networks, model} = data.witness;
  const words = [`Model: ${data.model}.`, data.valid ? 'Replayed when this page was made.' : ''];
  if (networks.some((network) => network.leaders.length > 0)) words.push('Squares are leaders.');
  if (model.awareness === 'ports') words.push("pK is the sender's port K.");
  if (data.moments) {
    if (data.moments[0].agents[0].message === undefined) words.push('Each agent sends its state.');
    return [...words, 'A state is bold where it has changed, a ! marks an agent that is not right, and grey agents were inactive.',
            'Click a time in the table; the arrow keys step through time.'].join(' ');
  }
  if (!data.columns) return [...words, 'The agents of a protocol need not build the synchronous history tree, so only the listed steps and the schedule are shown.'].join(' ');
  words.push(`Nodes show their anonymities${networks.length > 1 ? ' in G|H' : ''}.`);
  if (model.awareness === 'early') words.push("dK is the sender's outdegree K.");
  if (model.awareness !== 'none') words.push('A number on a black edge is an outdegree.');
  if (data.outputs) words.push('Below each node of the last level stands its output, or a dash.');
  return [...words, 'Click an agent or a node for its view; the arrow keys step through time.'].join(' ');
}

/** Opens the witness that the address names, as in #witness-7, or closes the viewer. */
function followAddress() {
  const source = byId('data-' + /^#witness-(\d+)$/.exec(location.hash)?.[1]);
  if (!source) return viewer.close();
  data = JSON.parse(source.textContent ?? '');
  const {claim, networks, sentence, agents, time, schedule} = data.witness;
  inputs = [...new Set(networks.flatMap((network) => [network.inputs, ...network.later_inputs ?? []].flat()))].sort((a, b) => a - b);
  chosen = agents[0];
  byId('title').textContent = `${claim}, n = ${networks[0]?.agents}`;
  byId('sentence').textContent = sentence;
  byId('problem').textContent = data.problem ?? '';
  byId('legend').textContent = legend();
  byId('schedule').textContent = Object.entries(schedule ?? {}).filter(([key]) => !data.moments || key === 'initial')
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join('\n');
  byId('tree').hidden = byId('enlarge').hidden = !data.columns;
  byId('trace').hidden = !data.moments;
  byId('trace').replaceChildren();
  if (data.moments) listStates(data.moments, data.roles ?? []);
  byId('controls').hidden = byId('stage').hidden = data.steps === undefined;
  slider.max = String(data.steps ?? 0);
  if (!viewer.open) viewer.showModal();
  showTime(data.moments ? data.moments.findIndex((moment) => moment.is_the_failure) : schedule ? 1 : time);
}

slider.addEventListener('input', () => showTime(Number(slider.value)));
byId('back').addEventListener('click', () => showTime(Number(slider.value) - 1));
byId('forward').addEventListener('click', () => showTime(Number(slider.value) + 1));
document.addEventListener('keydown', (event) => {
  const move = {ArrowLeft: -1, ArrowRight: 1}[event.key];
  if (viewer.open && move && event.target !== slider && !event.altKey) showTime(Number(slider.value) + move);
});
byId('enlarge').addEventListener('click', () => {
  byId('enlarge').textContent = byId('tree').classList.toggle('enlarged') ? 'Whole tree' : 'Enlarge';
  showTime(Number(slider.value));
});
addEventListener('resize', () => viewer.open && showTime(Number(slider.value)));
byId('close').addEventListener('click', () => viewer.close());
viewer.addEventListener('close', () => {
  if (!viewer.open && location.hash.startsWith('#witness-')) history.replaceState(null, '', location.href.split('#')[0]);
});
byId('save').addEventListener('click', () => {
  const file = URL.createObjectURL(new Blob([JSON.stringify(data.witness) + '\n'], {type: 'application/json'}));
  Object.assign(document.createElement('a'), {href: file, download: `${data.witness.claim}.json`}).click();
});
byId('filter').addEventListener('input', () => {
  const words = /** @type {HTMLInputElement} */ (byId('filter')).value.toLowerCase().split(/\s+/);
  for (const part of document.querySelectorAll('[data-claim]')) {
    part.toggleAttribute('hidden', !words.every((word) => part.getAttribute('data-claim')?.toLowerCase().includes(word)));
  }
});
addEventListener('hashchange', followAddress);
followAddress();
