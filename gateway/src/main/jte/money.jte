@import energy.lull.gateway.text.Formats
@import energy.lull.gateway.rules.metering.Savings
@import energy.lull.gateway.web.page.SavingsView
@import java.util.List
@param String heading
@param List<SavingsView.Line> lines
@param Savings total
@param String totalLabel = "Together"
<table>
  <thead><tr><th scope="col">${heading}</th><th scope="col">Usual</th><th scope="col">Paid</th><th scope="col">Saved</th></tr></thead>
  <tbody>
    @for(var line : lines)
      <tr>
        <th scope="row">@if(line.address().isEmpty())${line.label()}@else<a href="${line.address()}">${line.label()}</a>@endif</th>
        <td>${Formats.amount(line.money().usual())}</td><td>${Formats.amount(line.money().paid())}</td><td class="good">${Formats.amount(line.money().saved())}</td>
      </tr>
    @endfor
  </tbody>
  <tfoot><tr><th scope="row">${totalLabel}</th><td>${Formats.amount(total.usual())}</td><td>${Formats.amount(total.paid())}</td><td class="good">${Formats.amount(total.saved())}</td></tr></tfoot>
</table>
