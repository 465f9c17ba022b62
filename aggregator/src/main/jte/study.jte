@import energy.lull.aggregator.study.report.Findings
@param Findings findings
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${findings.title()}</title>
<style>
  :root { color-scheme: light dark; --page: #f4f4f1; --card: #fff; --text: #1c2422; --soft: #59635f; --line: #e2e3df; }
  @media (prefers-color-scheme: dark) { :root { --page: #121716; --card: #1c2221; --text: #e9eceb; --soft: #a3aca9; --line: #303836; } }
  body { margin: 0 auto; max-width: 52rem; padding: 1.5rem 1rem; background: var(--page); color: var(--text); font: 16px/1.5 Inter, system-ui, sans-serif; }
  h1 { margin: 0; font-size: 1.7rem; line-height: 1.2; } h2 { margin: 0 0 .5rem; font-size: 1.05rem; }
  p, li, thead th { color: var(--soft); }
  section { margin-top: 1rem; padding: 1rem 1.25rem; background: var(--card); border: 1px solid var(--line); border-radius: 12px; overflow-x: auto; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: .35rem .5rem; border-top: 1px solid var(--line); text-align: right; }
  thead th { border: 0; font-size: .85rem; } th:first-child { padding-left: 0; text-align: left; } tbody th { font-weight: 400; }
  .plot { display: block; min-width: 30rem; } text { fill: var(--soft); font-size: 12px; } line { stroke: var(--line); }
  path { fill: none; stroke-width: 2; stroke-linejoin: round; } .DASHED { stroke-dasharray: 5 4; } .DOTS { stroke-width: 7; stroke-linecap: round; }
  .t0 { stroke: #8a9591; } .t1 { stroke: #1f9d85; } .t2 { stroke: #d9822b; } .t3 { stroke: #4a86d8; } .t4 { stroke: #c4548c; } .t5 { stroke: #9a8a1e; }
  .key { margin: 0; font-size: .85rem; } .key span { display: inline-block; margin-right: 1rem; }
</style>
</head>
<body>
<h1>${findings.title()}</h1>
<p>${findings.summary()}</p>
@for(var sheet : findings.sheets())
  <section>
    <h2>${sheet.title()}</h2>
    <table>
      <thead><tr>@for(var name : sheet.header())<th scope="col">${name}</th>@endfor</tr></thead>
      @for(var row : sheet.rows())
        <tr><th scope="row">${row.get(0)}</th>@for(var cell : row.subList(1, row.size()))<td>${cell}</td>@endfor</tr>
      @endfor
    </table>
  </section>
@endfor
@for(var chart : findings.charts())
  @template.chart(chart)
@endfor
<section>
  <h2>Method and differences</h2>
  <ul>@for(var note : findings.notes())<li>${note}</li>@endfor</ul>
</section>
</body>
</html>
