import type { PlotlyJson } from "../plotly_json.ts";
import { escapeMarkup } from "./markup.ts";
import { PLOTLY_SOURCE } from "./plotly_source.ts";

/** An interactive page that holds Plotly itself, and so needs no network. */
export function renderHtml(figure: PlotlyJson, config: object): string {
  const { meta } = figure.layout;
  // With no "<" in the data, no label can end the script.
  const json = JSON.stringify({ ...figure, config }).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="${meta.library} ${meta.version}">
<meta name="description" content="${escapeMarkup(meta.description)}">
<link rel="icon" href="data:,">
<title>${escapeMarkup(meta.summary)}</title>
</head>
<body>
<div id="figure" style="width: fit-content; margin: 2em auto"></div>
<noscript>This figure needs JavaScript. ${escapeMarkup(meta.description)}</noscript>
<script>${PLOTLY_SOURCE.replaceAll("</script", "<\\/script")}</script>
<script>Plotly.newPlot("figure", ${json});</script>
</body>
</html>
`;
}
