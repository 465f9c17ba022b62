@import energy.lull.gateway.web.page.Field
@param Field field
@if(field.kind() == Field.Kind.HIDDEN)
  <input type="hidden" name="${field.name()}" value="${field.placeholder()}">
@else
  <label class="field" data-when="${field.condition()}">${field.label()}
    @if(field.kind() == Field.Kind.CHOICE)
      <select name="${field.name()}">
        @for(var option : field.options())<option value="${option.value()}" selected="${option.value().equals(field.value())}">${option.label()}</option>@endfor
      </select>
    @else
      <input type="${field.kind() == Field.Kind.SECRET ? "password" : "text"}" name="${field.name()}" value="${field.value()}" placeholder="${field.placeholder()}"
          autocomplete="${field.kind() == Field.Kind.SECRET ? "new-password" : "off"}" autocapitalize="none" disabled="${field.kind() == Field.Kind.LOCKED}">
    @endif
    @if(!field.help().isEmpty())<small>${field.help()}</small>@endif
  </label>
  @if(!field.warning().isEmpty())<p class="banner warning wide" role="alert" data-when="${field.warningCondition()}" hidden>${field.warning()}</p>@endif
@endif
