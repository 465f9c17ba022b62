@import energy.lull.gateway.simulation.backtest.Report
@import energy.lull.gateway.text.Formats
@param Report report
!{var test = report.test();}
!{var formats = test.home().formats();}
<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Lull back-test, ${test.firstDay().toString()} to ${test.lastDay().toString()}</title>
<style>
  :root { color-scheme: light dark; --page: #f4f4f1; --card: #fff; --text: #1c2422; --soft: #59635f; --line: #e2e3df; --lull: #14705f; --timer: #c9a23c; --foresight: #a9b4b0; }
  @media (prefers-color-scheme: dark) { :root { --page: #121716; --card: #1c2221; --text: #e9eceb; --soft: #a3aca9; --line: #303836; --lull: #5fd0b7; --foresight: #5b6764; } }
  body { margin: 0 auto; max-width: 60rem; padding: 1.5rem 1rem; background: var(--page); color: var(--text); font: 16px/1.5 Inter, system-ui, sans-serif; }
  h1 { margin: 0; font-size: 1.9rem; line-height: 1.2; } h1 b { color: var(--lull); }
  h2 { margin: 0 0 .5rem; font-size: 1.05rem; }
  p, li, small, thead th { color: var(--soft); } small { display: block; font-weight: 400; }
  section { margin-top: 1rem; padding: 1rem 1.25rem; background: var(--card); border: 1px solid var(--line); border-radius: 12px; overflow-x: auto; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: .35rem .5rem; border-top: 1px solid var(--line); text-align: right; }
  thead th { border: 0; font-size: .85rem; } th:first-child { padding-left: 0; text-align: left; }
  td.bars { width: 40%; min-width: 7rem; } svg { display: block; }
  .lull { color: var(--lull); fill: var(--lull); font-weight: 600; } .timer { fill: var(--timer); } .foresight { fill: var(--foresight); }
  .key svg { display: inline; margin: 0 .3rem 0 .7rem; }
</style>
</head>
<body>
<h1>Lull would have saved <b>${formats.money(test.saving(test.lull()))}</b></h1>
<p>From ${test.firstDay().toString()} to ${test.lastDay().toString()}. It missed ${test.missedDeadlines()} of ${test.jobs()} deadlines@if(test.shareOfForesight().isPresent()), and got ${test.shareOfForesight().get()} of the saving that foresight gets@endif.</p>
@if(!test.home().thermals().isEmpty())<p>Of the saving, ${formats.money(test.savedByTiming())} is timing, and ${formats.money(test.savedByTemperatures())} comes from lower temperatures within the same comfort bands.</p>@endif
@if(!test.home().batteries().isEmpty())<p>A battery got ${Formats.decimal(test.batteryCommandsADay(), 1)} commands a day.</p>@endif
<section>
  <h2>Four bills</h2>
  <table>
    <thead><tr><th>In ${test.home().currency().getCurrencyCode()}</th><th>Bill</th><th>Saving</th><th>Drawn, kWh</th><th>Fed in, kWh</th><th>Hours out of band</th></tr></thead>
    @for(var bill : test.bills().entrySet())
      <tr class="${bill.getKey().equals("lull") ? "lull" : null}">
        <th scope="row">${Report.title(bill.getKey())}<small>${Report.meaning(bill.getKey())}</small></th>
        <td>${Formats.amount(bill.getValue().total())}</td>
        <td>${Formats.amount(test.saving(bill.getValue()))}</td>
        <td>${Formats.decimal(bill.getValue().importKwh(), 0)}</td>
        <td>${Formats.decimal(bill.getValue().exportKwh(), 0)}</td>
        <td>${Formats.decimal(bill.getValue().hoursOutsideBand(), 1)}</td>
      </tr>
    @endfor
  </table>
</section>
@template.backtest.chart("By month", report.byMonth())
@template.backtest.chart("By appliance", report.byAppliance())
<section>
  <h2>What this rests on</h2>
  <ul>
    @for(var note : test.notes())<li>${note}</li>@endfor
    <li>The appliances, the weather and the showers are simulated. So are the base load and the sun, unless a usage file gives them.</li>
    <li>Every bill is read from the same virtual meter, with the tariff's fees and VAT. Each includes a battery's wear, and settles what the stores hold at the end at the mean price.</li>
    <li>The usual home and the timers ignore the fuse. Timers switch jobs and hot water; rooms stay on their thermostats.</li>
    <li>In each quarter hour, all appliances pay one price: what they add to the bill together.</li>
  </ul>
</section>
</body>
</html>
