@param Block block
@param Room room
@if(block instanceof Block.Heading heading)
<h3>${room.text(heading.text())}</h3>
@elseif(block instanceof Block.Text text)
<p class="${text.style()}">${room.text(text.text())}</p>
@elseif(block instanceof Block.Bullets list)
!{var shown = room.bullets(list);}
<ul>
@for(Cell item : shown)
<li>@template.page.cell(item, room)</li>
@endfor
</ul>
@if(shown.size() < list.items().size())
<p class="cut">${Room.cutNote(shown.size(), list.items().size(), list.rest())}</p>
@endif
@elseif(block instanceof Block.Facts facts)
<dl>
@for(int i = 0; i < facts.names().size(); i++)
<div><dt>${facts.names().get(i)}</dt><dd class="${facts.values().get(i).style()}">@template.page.cell(facts.values().get(i), room)</dd></div>
@endfor
</dl>
@elseif(block instanceof PageTable table)
@template.page.table(table, room)
@elseif(block instanceof Chart chart)
<figure data-chart="${chart.json(room)}">
<h4>${room.text(chart.title)}</h4>
<noscript><p class="hint">This chart needs JavaScript. Its values are in the CSV files and tables of this report.</p></noscript>
@if(!chart.caption().isEmpty())
<figcaption>${room.text(chart.caption())}</figcaption>
@endif
</figure>
@elseif(block instanceof Block.Group group)
@template.page.group(group, room)
@endif
