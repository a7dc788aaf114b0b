@param Block.Group group
@param Room room
!{var shown = group.blocks().stream().filter(block -> !Page.isEmpty(block)).toList();}
!{gg.jte.Content blocks = @`@for(Block block : shown)@template.page.block(block, room)@endfor`;}
@if(group.layout() == Block.Group.Layout.FOLDED)
<details><summary>${room.text(group.title())}</summary>${blocks}</details>
@elseif(group.layout() == Block.Group.Layout.CHOICE)
<div data-choice="${group.title()}">${blocks}</div>
@else
<div class="${group.style()}">${blocks}</div>
@endif
