@import energy.lull.gateway.rules.dr.Answer
@import energy.lull.gateway.rules.dr.AnsweredOffer
@import energy.lull.gateway.web.page.PageView
@import java.util.List
@param PageView view
@param List<AnsweredOffer> offers
@param String none
<ul class="rows">
  @for(var each : offers)
    !{var offer = each.offer();}
    !{var status = each.answer().status();}
    <li class="job">
      <div>
        <p><b>${view.snapshot().applianceOf(offer)}</b> <span class="tag ${status.word()}">${status.word()}</span>
          <span class="aside">${view.when(offer.start())} at ${view.formats().price(offer.pricePerKwh())}</span></p>
        <p class="reason">${view.say(each.answer().reason())}</p>
      </div>
      @if(status == Answer.Status.WAITING)
        <form hx-post="page/answer" hx-target="#notice">
          <input type="hidden" name="offer" value="${offer.id()}">
          <button class="primary" id="yes-${offer.id().hashCode()}" name="accept" value="yes">Accept</button>
          <button id="no-${offer.id().hashCode()}" name="accept" value="no">Veto</button>
        </form>
      @endif
    </li>
  @else
    <li class="aside">${none}</li>
  @endfor
</ul>
