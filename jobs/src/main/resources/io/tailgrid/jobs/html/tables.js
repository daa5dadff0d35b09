// Sorts and folds the tables, and switches between views. All figures are in the markup already.
(() => {
  const MOST_UNFOLDED = 40;
  // The width of a sheet, in the size of the printed type.
  const PAPER_EMS = 68;
  const collator = new Intl.Collator(undefined, { numeric: true });
  const levelOf = (row) => Number(row.dataset.level ?? 0);

  // The rows as nodes under one root. Those of a flat table are all its children.
  function nest(rows) {
    const path = [{ children: [] }];
    for (const row of rows) {
      const node = { row, children: [] };
      path.length = levelOf(row) + 1;
      path.at(-1).children.push(node);
      path.push(node);
    }
    return path[0];
  }

  // An empty cell comes last in either order.
  function compare(one, other, sign) {
    if (!one.textContent || !other.textContent) {
      return Number(!one.textContent) - Number(!other.textContent);
    }
    return one.dataset.value && other.dataset.value
      ? sign * (one.dataset.value - other.dataset.value)
      : sign * collator.compare(one.textContent, other.textContent);
  }

  function sort(node, body, column, sign) {
    node.children.sort((one, other) => compare(one.row.cells[column], other.row.cells[column], sign));
    for (const child of node.children) {
      body.append(child.row);
      sort(child, body, column, sign);
    }
  }

  function makeSortable(table, root) {
    const headings = [...table.tHead.rows[0].cells];
    for (const [column, heading] of headings.entries()) {
      const button = document.createElement("button");
      button.append(...heading.childNodes);
      heading.append(button);
      heading.addEventListener("click", () => {
        const ascends = heading.ariaSort ? heading.ariaSort === "descending" : !heading.matches(".number");
        for (const other of headings) {
          other.ariaSort = null;
        }
        heading.ariaSort = ascends ? "ascending" : "descending";
        sort(root, table.tBodies[0], column, ascends ? 1 : -1);
      });
    }
  }

  function show(node, isShown) {
    for (const child of node.children) {
      child.row.hidden = !isShown;
      show(child, isShown && child.toggle?.ariaExpanded === "true");
    }
  }

  function addToggles(node, root, deepestShown) {
    for (const child of node.children) {
      child.row.style.setProperty("--level", levelOf(child.row));
      if (child.children.length > 0) {
        const toggle = document.createElement("button");
        toggle.className = "toggle";
        toggle.ariaLabel = "Books below";
        toggle.ariaExpanded = String(levelOf(child.row) < deepestShown);
        toggle.addEventListener("click", () => {
          toggle.ariaExpanded = String(toggle.ariaExpanded !== "true");
          show(root, true);
        });
        child.row.cells[0].prepend(toggle);
        child.toggle = toggle;
        addToggles(child, root, deepestShown);
      }
    }
  }

  for (const table of document.querySelectorAll("table")) {
    const rows = [...table.tBodies[0].rows];
    const root = nest(rows);
    makeSortable(table, root);
    if (table.matches(".tree")) {
      const levels = rows.map(levelOf).sort((one, other) => one - other);
      addToggles(root, root, Math.max(1, (levels[MOST_UNFOLDED] ?? Infinity) - 1));
      show(root, true);
    }
  }

  for (const choice of document.querySelectorAll(".choice")) {
    const select = choice.querySelector("select");
    const update = () => {
      for (const [place, view] of choice.querySelectorAll(":scope > .view").entries()) {
        view.hidden = place !== select.selectedIndex;
      }
    };
    select.addEventListener("change", update);
    addEventListener("pageshow", update);
    update();
  }

  addEventListener("beforeprint", () => {
    for (const fold of document.querySelectorAll("details")) {
      fold.open = true;
    }
    for (const table of document.querySelectorAll("table")) {
      table.style.width = "min-content";
      const ems = table.offsetWidth / Number.parseFloat(getComputedStyle(table).fontSize);
      table.style.width = "";
      table.parentElement.style.setProperty("--paper-zoom", Math.min(1, PAPER_EMS / ems));
    }
  });
})();
