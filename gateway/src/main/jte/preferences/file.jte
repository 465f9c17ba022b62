@import energy.lull.gateway.web.page.FileView
@param FileView view
!{var file = view.file();}
<form hx-post="page/file" hx-target="#result">
  <input type="hidden" name="version" value="${file.version()}">
  <p class="aside"><a href="preferences">‹ Preferences</a></p>
  <h1 id="title">The whole file</h1>
  <textarea name="text" rows="28" wrap="off" spellcheck="false" autocapitalize="none" aria-labelledby="title">${"\n" + file.text()}</textarea>
  <div id="result" role="status">
    @if(file.fault().isPresent())<div class="outcome bad">@for(var line : view.mistakes())<p>${line}</p>@endfor</div>@endif
  </div>
  <p class="buttons"><button class="primary" id="save">Save</button><span class="aside">A file with a mistake is never saved.</span></p>
</form>
