@param Page page
@param Assets assets
@param Room room
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${assets.policy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${room.text(page.head.title())} · ${page.head.kind()}</title>
<link rel="icon" href="data:,">
<style>$unsafe{assets.style()}</style>
</head>
<body>
<header>
<p class="kind">${page.head.kind()}@if(!page.head.indexLink().isEmpty()) <a href="${page.head.indexLink()}">All sites</a>@endif</p>
<h1>${room.text(page.head.title())}</h1>
<p class="subtitle">${room.text(page.head.subtitle())}</p>
@if(!page.head.simulated().isEmpty())
<p class="simulated"><strong>Simulated data.</strong> ${page.head.simulated()}</p>
@endif
<nav aria-label="Contents">
@for(Page.Section section : page.sections())
<a href="#${section.anchor()}">${section.title()}</a>
@endfor
</nav>
</header>
<main>
@for(Page.Section section : page.sections())
<section id="${section.anchor()}">
<h2>${section.title()}</h2>
@for(Block block : section.blocks())
@template.page.block(block, room)
@endfor
</section>
@endfor
</main>
<script>$unsafe{assets.script()}</script>
</body>
</html>
