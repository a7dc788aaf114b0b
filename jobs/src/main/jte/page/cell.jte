@param Cell cell
@param Room room
@if(cell.has("share"))<meter value="${cell.orderText()}"></meter>@endif<%--
--%>@if(cell.link().isEmpty())<span>${room.text(cell.text())}</span>@else<a href="${cell.link()}">${room.text(cell.text())}</a>@endif<%--
--%>@if(!cell.detail().isEmpty()) <small>${room.text(cell.detail())}</small>@endif