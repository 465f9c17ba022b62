@import energy.lull.gateway.text.Formats
@import energy.lull.gateway.web.page.ResponseView
@import energy.lull.gateway.rules.dr.Agreement
@param ResponseView view
<section class="card" id="contracts">
  <h2>Contracts</h2>
  <ul class="rows">
    @for(var each : view.contracts())
      !{var hour = each.perHour();}
      <li class="job">
        <div>
          <p><b>${view.title(each)}</b> <span class="tag ${each.status().word()}">${each.status().word()}</span></p>
          <p class="reason">${view.terms(each)} ${view.objection(each).orElse("")}</p>
          @if(each.status() == Agreement.Status.WAITING)
            <table>
              <caption>For each hour that is called</caption>
              <tbody>
                <tr><th scope="row">Reward</th><td>${Formats.amount(hour.reward())}</td></tr>
                <tr><th scope="row">Likely penalty, if you deliver ${Math.round(100 * each.expectedShare())}%</th><td>${Formats.amount(-hour.penalty())}</td></tr>
                <tr><th scope="row">Your discomfort</th><td>${Formats.amount(-hour.discomfort())}</td></tr>
              </tbody>
              <tfoot><tr><th scope="row">Worth to you</th><td class="good">${view.page().formats().money(hour.sum())}</td></tr></tfoot>
            </table>
          @endif
        </div>
        @if(each.status() == Agreement.Status.WAITING)
          <form hx-post="page/sign" hx-target="#notice">
            <input type="hidden" name="contract" value="${each.contract().id()}">
            <button class="primary" id="sign-${each.contract().id().hashCode()}" name="sign" value="yes">Sign</button>
            <button id="decline-${each.contract().id().hashCode()}" name="sign" value="no">Decline</button>
          </form>
        @endif
      </li>
    @else
      <li class="aside">No contract has been proposed.</li>
    @endfor
  </ul>
</section>
