package org.oatmill.jobs.report.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.oatmill.text.Internal;

/** One self-contained HTML file: a head, and sections of blocks. */
@Internal
public final class Page {
    static final int MOST_BYTES = 5_000_000;

    private static final TemplateEngine TEMPLATES =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, "org.oatmill.jobs.report");

    public final Head head;

    private final List<Section> sections = new ArrayList<>();

    /**
     * What stands above the sections.
     *
     * @param kind what kind of document this is
     * @param simulated the warning about simulated data; empty if there is none
     * @param reportId hexadecimal, for the foot of each printed sheet
     * @param indexLink empty on the index itself
     */
    public record Head(
            String kind, String title, String subtitle, String simulated, String reportId, String indexLink) {}

    /** A titled part of the page. One without blocks is left out. */
    public record Section(String anchor, String title, List<Block> blocks) {
        /** Adds a block, unless it has nothing to show. */
        public Section add(Block block) {
            if (!isEmpty(block)) {
                blocks.add(block);
            }
            return this;
        }

        /** Adds a block under a heading, or neither. */
        public Section add(String heading, Block block) {
            return isEmpty(block) ? this : add(new Block.Heading(heading)).add(block);
        }
    }

    public Page(Head head) {
        this.head = head;
    }

    public static boolean isEmpty(Block block) {
        return (block instanceof PageTable grid && grid.isEmpty())
                || (block instanceof Chart chart && chart.isEmpty())
                || (block instanceof Block.Text text && text.text().isEmpty())
                || (block instanceof Block.Bullets list && list.items().isEmpty())
                || (block instanceof Block.Group group
                        && group.blocks().stream().allMatch(Page::isEmpty));
    }

    public Section section(String anchor, String title) {
        Section section = new Section(anchor, title, new ArrayList<>());
        sections.add(section);
        return section;
    }

    List<Section> sections() {
        return sections.stream().filter(section -> !section.blocks().isEmpty()).toList();
    }

    public byte[] html() {
        Assets assets = Assets.of(head);
        for (Room room = Room.FULL; ; room = room.halved()) {
            StringOutput out = new StringOutput();
            TEMPLATES.render(
                    "page/page.jte", Map.<String, Object>of("page", this, "assets", assets, "room", room), out);
            byte[] html = out.toString().getBytes(StandardCharsets.UTF_8);
            if (html.length <= MOST_BYTES || room.isLeast()) {
                return html;
            }
        }
    }
}
