@param PageTable table
@param Room room
!{var shown = room.rows(table.rows);}
@if(!table.caption.isEmpty())
<p class="caption">${room.text(table.caption)}</p>
@endif
<div class="scroll">
<table class="${table.style()}">
<thead><tr>@for(int i = 0; i < table.columns.size(); i++)<th scope="col" class="${table.isNumeric(i) ? "number" : null}">${table.columns.get(i)}</th>@endfor</tr></thead>
<tbody>
@for(var row : shown)
<tr>@for(Cell cell : row)<td class="${cell.style()}" data-order="${cell.orderText()}">@template.page.cell(cell, room)</td>@endfor</tr>
@endfor
</tbody>
</table>
</div>
@if(!table.cutNote(shown.size()).isEmpty())
<p class="cut">${table.cutNote(shown.size())}</p>
@endif
