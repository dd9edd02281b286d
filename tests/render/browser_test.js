// Appended to a report page by .ci/checks/pictures.sh. It uses the page as a reader would, and leaves
// its verdict in the title.
'use strict';

(async () => {
  const get = (/** @type {string} */ id) => /** @type {any} */ (document.getElementById(id));
  const count = (/** @type {string} */ selector) => document.querySelectorAll(selector).length;
  const expect = (/** @type {boolean} */ truth, /** @type {string} */ what) => {
    if (!truth) throw new Error(`${what} (at ${location.hash})`);
  };
  const follow = (/** @type {string} */ hash) => new Promise((done) => {
    addEventListener('hashchange', done, {once: true});
    /** @type {HTMLElement} */ (document.querySelector(`a[href="${hash}"]`)).click();
  });
  /** @type {string[]} */ const errors = [];
  addEventListener('error', (event) => errors.push(event.message));
  addEventListener('securitypolicyviolation', (event) => errors.push(`tried to load ${event.blockedURI}`));

  const inside = (/** @type {Element} */ part, /** @type {{left: number, right: number}} */ room) => {
    const {left, right, width} = part.getBoundingClientRect();
    return width > 0 && left >= room.left - 1 && right <= room.right + 1;
  };

  /** A copy of the page in a window of this size shows its verdicts, and a whole tree of ten agents. */
  async function expectToFit(/** @type {number} */ width, /** @type {number} */ height) {
    const copy = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));
    [...copy.querySelectorAll('script')].pop()?.remove();
    const frame = Object.assign(document.createElement('iframe'), {width, height, srcdoc: `<!DOCTYPE html>${copy.outerHTML}`});
    frame.style.border = '0';
    await new Promise((done) => document.body.appendChild(frame).addEventListener('load', done));
    const view = /** @type {Window} */ (frame.contentWindow);
    const all = (/** @type {string} */ selector) => [...view.document.querySelectorAll(selector)];
    expect(view.innerWidth === width && view.document.documentElement.scrollWidth <= width, `no sideways scrolling at ${width}`);
    for (const part of all('.answer, .chip, figure svg, .overview td:last-child')) {
      expect(inside(part, {left: 0, right: width}), `"${part.textContent}" in sight at ${width}`);
    }
    for (const claim of ['stabilizing-counting', 'norris']) {
      const source = all('script[id^="data-"]').find((data) => {
        const {witness} = JSON.parse(data.textContent ?? '');
        return witness.claim === claim && witness.networks[0].agents === 10;
      });
      await new Promise((done) => {
        view.addEventListener('hashchange', done, {once: true});
        view.location.hash = source?.id.replace('data', 'witness') ?? 'none';
      });
      const room = all('#tree')[0].getBoundingClientRect();
      expect(all('#tree rect').length > 50 && room.right <= width && room.bottom <= height, `a tree for ${claim}`);
      for (const node of all('#tree rect')) {
        const box = node.getBoundingClientRect();
        expect(inside(node, room) && box.top >= room.top && box.bottom <= room.bottom && box.height >= 7,
               `each node for ${claim} in sight at ${width}`);
      }
    }
    frame.remove();
  }

  try {
    expect(count('.headline .plot') === 3 && count('figure svg') === 1, 'the headline bounds and the Norris pair');
    const looks = [...document.querySelectorAll('.key .chip')].map((chip) => {
      const {background, borderStyle, borderRadius} = getComputedStyle(chip);
      return `${background} ${borderStyle} ${borderRadius}`;
    });
    expect(looks.length >= 4 && new Set(looks).size === looks.length, 'a look for each kind of evidence');
    await expectToFit(390, 740);
    await expectToFit(1280, 720);
    expect(count('.problem') === 13, 'thirteen open problems');
    expect(count('.plot .bound') > 0, 'a plot');
    expect(document.documentElement.scrollWidth <= innerWidth, 'no sideways scrolling');
    for (const link of document.querySelectorAll('a')) {
      expect(get(link.hash.slice(1).replace(/^witness-/, 'data-')) !== null, `a target for ${link.href}`);
    }
    get('filter').value = 'NORRIS';
    get('filter').dispatchEvent(new Event('input'));
    expect(!get('claim-norris').hidden && get('claim-stabilizing-counting').hidden, 'the filter');

    const total = count('script[id^="data-"]');
    let traced = 0;
    for (let number = 0; number < total; ++number) {
      const {witness, steps, columns, outputs, moments} = JSON.parse(get(`data-${number}`).textContent);
      await follow(`#witness-${number}`);
      expect(get('viewer').open && get('sentence').textContent === witness.sentence, 'the sentence, as text');
      if (steps === undefined) {
        expect(get('problem').textContent !== '', 'a reason for no picture');
        continue;
      }
      expect(count('#networks svg') === witness.networks.length, 'each network');
      expect(!/NaN|undefined|Infinity/.test(get('stage').innerHTML), 'numbers in the picture');
      expect(!witness.schedule || count('#tree svg') === 0, 'no tree for a schedule');
      if (moments) {
        ++traced;
        const shown = () => [...document.querySelectorAll('#trace .now .agent div:first-child')].map((state) => state.textContent).join();
        const statesOf = (/** @type {any} */ moment) => moment.agents.map((/** @type {any} */ cell) => cell.state).join();
        expect(count('#trace tbody') === moments.length, 'a row for each time');
        expect(shown() === statesOf(moments.at(-1)) && count('#trace .now .blamed') > 0, 'the states at the failure, as text');
        /** @type {HTMLElement} */ (document.querySelector('#trace tbody')).click();
        expect(shown() === statesOf(moments[0]) && get('status').textContent.startsWith('Time 0 '), 'the first states');
      }
      if (!columns || witness.time === 0 || witness.time > steps) continue;
      const nodesUpTo = (/** @type {number} */ t) =>
        columns.slice(0, t + 1).reduce((/** @type {number} */ sum, /** @type {number[]} */ row) => sum + new Set(row).size, 1);
      expect(count('#tree rect') === nodesUpTo(witness.time), 'the tree at the time of the witness');
      expect(!outputs || get('status').textContent.includes('It outputs'), 'the output');
      if (witness.networks.length > 1) expect(get('status').textContent.includes('share a view'), 'a shared view');
      if (number % 8 !== 0 || witness.networks[0].agents < 2) continue;
      get('back').click();
      expect(count('#tree rect') === nodesUpTo(witness.time - 1), 'one level less');
      document.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight'}));
      expect(get('status').textContent.startsWith(`Time ${witness.time} `), 'the arrow key');
      document.querySelectorAll('#networks rect')[1].dispatchEvent(new MouseEvent('click'));
      expect(get('status').textContent.includes('view of agent 1'), "another agent's view");
    }
    expect(total > traced && traced > 0, 'witnesses with states, and others');
    get('close').click();
    expect(!get('viewer').open, 'the close button');
    expect(count('u') === 0, "no element from a user's text");
    expect(errors.length === 0, errors.join('; '));
    document.title = `passed with ${total} witnesses`;
  } catch (error) {
    document.title = `FAILED: ${error} ${errors}`;
  }
})();
