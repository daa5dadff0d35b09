// Draws each chart from its data-chart attribute. Users' text reaches the page only as text nodes.
(() => {
  const COLOURS = {
    PLAIN: "#2f5d9b",
    BAD: "#b3372f",
    GOOD: "#1a7563",
    DOUBT: "#c9860f",
    FAINT: "#9aa7b5",
    OTHER: "#7a55a3",
  };
  const INK = "#1c2530";
  const PAPER_WIDTH = 680;
  // A label's room is measured in its own font, and not in the chart's.
  const { fontFamily } = getComputedStyle(document.body);
  const SUFFIXES = ["", "k", "m", "bn", "tn"];
  const digits = (value, count) => value.toLocaleString("en-US", { maximumSignificantDigits: count });
  const isolated = (text) => `\u2068${text}\u2069`;

  function brief(value, axis, count) {
    if (axis.unit === "PERCENT") {
      return `${digits(100 * value, count)}%`;
    }
    const step = Math.max(0, Math.min(SUFFIXES.length - 1, Math.floor(Math.log10(Math.abs(value)) / 3)));
    return digits(value / 1000 ** step, count) + SUFFIXES[step];
  }

  function inFull(value, axis) {
    if (axis.unit === "CATEGORY") {
      return axis.categories[value];
    }
    return axis.unit === "PERCENT" || Math.abs(value) < 1000
      ? brief(value, axis, 5)
      : value.toLocaleString("en-US", { maximumFractionDigits: Math.abs(value) < 1e5 ? 2 : 0 });
  }

  function axisOf(axis, isUpright, width, series) {
    const common = {
      name: axis.name,
      nameLocation: isUpright ? "end" : "middle",
      nameGap: isUpright ? 10 : 26,
      nameTextStyle: isUpright ? { align: "left" } : {},
      axisTick: { show: false },
      axisLine: { onZero: false, lineStyle: { color: "#5b6775" }, show: false },
    };
    if (axis.unit === "CATEGORY") {
      return {
        ...common,
        type: "category",
        data: axis.categories,
        inverse: isUpright,
        axisLabel: isUpright
          ? {
              formatter: isolated,
              interval: 0,
              width: Math.min(280, 0.4 * width),
              overflow: "truncate",
              color: INK,
              fontFamily,
            }
          : { formatter: (text) => ` ${isolated(text)} ` },
      };
    }
    return {
      ...common,
      type: "value",
      scale: !axis.fromZero,
      minInterval: series.every((one) => one.points.every((point) => Number.isInteger(point[Number(isUpright)])))
        ? 1
        : 0,
      splitNumber: !isUpright && width < 500 ? 3 : 5,
      splitLine: { lineStyle: { color: "#e8ecf0" } },
      axisLabel: { formatter: (value) => brief(value, axis, 4), hideOverlap: true, fontFamily },
    };
  }

  function seriesOf(series, chart) {
    const colour = COLOURS[series.tone];
    const lines = series.points
      .filter((point) => point.length > 3)
      .map(([x, y, , margin]) => [{ coord: [x - margin, y] }, { coord: [x + margin, y] }]);
    const common = {
      name: series.name,
      // Without it ECharts warns when a line is hovered over.
      zlevel: 0,
      itemStyle: { color: colour, opacity: 1 },
      data: series.points.map(([x, y, tone]) => ({
        value: [x, y],
        itemStyle: { color: COLOURS[tone ?? series.tone] },
      })),
    };
    switch (series.shape) {
      case "LINE":
        return {
          ...common,
          type: "line",
          symbol: series.points.length < 30 ? "emptyCircle" : "none",
          lineStyle: { width: 1.6 },
        };
      case "DOTS":
        return {
          ...common,
          type: "scatter",
          symbolSize: 9,
          z: 5,
          markLine: {
            data: lines,
            silent: true,
            symbol: "rect",
            symbolSize: [12, 2],
            lineStyle: { type: "solid", width: 2 },
            precision: 20,
          },
        };
      default:
        return {
          ...common,
          type: "bar",

          barMaxWidth: chart.y.unit === "CATEGORY" ? 16 : 40,
          barGap: "10%",
          barCategoryGap: chart.x.unit === "NUMBER" && chart.y.unit !== "CATEGORY" ? "8%" : "25%",
        };
    }
  }

  // Upright lines. Their names stand at different heights, since the lines are often close.
  function marksOf(chart) {
    return {
      type: "scatter",
      symbolSize: 0,
      tooltip: { show: false },
      data: chart.marks.map((mark) => [mark.x, 0]),
      markLine: {
        silent: true,
        symbol: "none",
        precision: 20,
        data: chart.marks.map((mark, place) => ({
          xAxis: mark.x,
          lineStyle: { color: COLOURS[mark.tone], width: 1.5 },
          label: { formatter: () => mark.name, color: COLOURS[mark.tone], distance: 2 + 14 * place },
        })),
      },
    };
  }

  function tooltipOf(chart, hovered) {
    const [key, amount, keyAxis, amountAxis] =
      chart.y.unit === "CATEGORY" ? [1, 0, chart.y, chart.x] : [0, 1, chart.x, chart.y];
    const items = [hovered].flat().filter((item) => item.seriesIndex < chart.series.length);
    const box = document.createElement("div");
    const lines = items.map((item) => `${item.seriesName}: ${inFull(item.value[amount], amountAxis)}`);
    for (const text of items.length > 0 ? [inFull(items[0].value[key], keyAxis), ...lines] : []) {
      const line = document.createElement("div");
      line.dir = "auto";
      line.textContent = text;
      box.append(line);
    }
    return box;
  }

  function draw(element, width) {
    const chart = JSON.parse(element.dataset.chart);
    const hasLegend = chart.series.length > 1;
    const legendRows = Math.ceil(chart.series.reduce((sum, series) => sum + 36 + 7 * series.name.length, 0) / width);
    const top = 8 + (hasLegend ? 22 * legendRows : 0) + Math.max(chart.y.name ? 22 : 0, 15 * chart.marks.length);
    const lanes = chart.series[0]?.shape === "BARS" ? chart.series.length : 1;
    const height = top + (chart.y.unit === "CATEGORY" ? 48 + chart.y.categories.length * (12 + 10 * lanes) : 230);
    element.style.height = `${height}px`;
    const drawn = echarts.getInstanceByDom(element) ?? echarts.init(element, null, { renderer: "svg", width, height });
    drawn.resize({ width, height });
    drawn.setOption(
      {
        animation: false,
        textStyle: { fontFamily },
        grid: { top, left: 10, right: 26, bottom: chart.x.name ? 24 : 6, containLabel: true },
        legend: {
          show: hasLegend,
          left: 0,
          itemWidth: 14,
          itemHeight: 10,
          formatter: isolated,
          data: chart.series.map((series) => series.name),
        },
        tooltip: {
          trigger: [chart.x.unit, chart.y.unit].includes("CATEGORY") ? "axis" : "item",
          confine: true,
          formatter: (hovered) => tooltipOf(chart, hovered),
        },
        xAxis: axisOf(chart.x, false, width, chart.series),
        yAxis: axisOf(chart.y, true, width, chart.series),
        series: [
          ...chart.series.map((series) => seriesOf(series, chart)),
          ...(chart.marks.length > 0 ? [marksOf(chart)] : []),
        ],
      },
      true,
    );
  }

  const charts = [...document.querySelectorAll(".chart")];
  const fit = (widthOf) => {
    for (const element of charts.filter((chart) => chart.clientWidth > 0)) {
      if (echarts.getInstanceByDom(element)?.getWidth() !== widthOf(element)) {
        draw(element, widthOf(element));
      }
    }
  };
  const fitScreen = () => fit((element) => element.clientWidth);
  fitScreen();
  // A chart in a hidden view is drawn when that is first shown.
  for (const event of ["resize", "change", "pageshow", "afterprint"]) {
    addEventListener(event, fitScreen);
  }
  addEventListener("beforeprint", () => fit(() => PAPER_WIDTH));
})();
