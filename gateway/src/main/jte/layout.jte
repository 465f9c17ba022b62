@import energy.lull.gateway.web.page.Whole
@param Whole page
!{var frame = page.frame();}
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="htmx-config" content='{"includeIndicatorStyles":false,"allowEval":false,"historyEnabled":false}'>
  <title>${frame.title()} · Lull</title>
  <link rel="icon" href="page/icon.svg">
  <link rel="stylesheet" href="page/lull.css">
  <script src="page/htmx.js" defer></script>
  <script src="page/lull.js" defer></script>
</head>
<body class="${frame.tab().isEmpty() ? "alone" : null}">
  <header>
    <p class="brand"><img src="page/icon.svg" alt="" width="28" height="28">Lull @if(frame.demo())<span class="tag">demo</span>@endif</p>
    @if(!frame.tab().isEmpty())
      <nav aria-label="Pages">
        @for(var tab : frame.tabs())
          <a href="${tab.address()}" aria-current="${tab.address().equals(frame.tab()) ? "page" : null}"><svg viewBox="0 0 24 24" aria-hidden="true"><path d="${tab.icon()}"></path></svg>${tab.label()}@if(tab.badge() > 0)<span class="badge">${tab.badge()}</span>@endif</a>
        @endfor
      </nav>
    @endif
  </header>
  <main>
    <p id="offline" class="banner warning" role="alert" hidden>The gateway does not answer. What you see may be out of date.</p>
    $unsafe{page.html()}
  </main>
  <dialog id="sheet" aria-labelledby="sheet-title"></dialog>
  <div id="notice" role="status"></div>
</body>
</html>
