package org.oatmill.jobs.report.page;

import java.util.ArrayList;
import java.util.List;
import org.oatmill.text.Internal;

/** A piece of a page. Sections say what to show with these; the templates alone write and escape HTML. */
@Internal
public sealed interface Block
        permits Block.Heading, Block.Text, Block.Bullets, Block.Facts, Block.Group, PageTable, Chart {
    /** A heading inside a section. */
    record Heading(String text) implements Block {}

    /** A paragraph with a class of the style sheet. */
    record Text(String style, String text) implements Block {}

    /** A list, with the place that holds the items for which the page has no room. */
    record Bullets(List<Cell> items, String rest, int most) implements Block {
        private static final int USUAL = 100;

        public Bullets(List<String> items, String rest) {
            this(items.stream().map(Cell::of).toList(), rest, USUAL);
        }
    }

    /** Names with their values. */
    record Facts(List<String> names, List<Cell> values) implements Block {
        public Facts() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        public Facts add(String name, Cell value) {
            names.add(name);
            values.add(value);
            return this;
        }

        public Facts add(String name, String value) {
            return add(name, Cell.of(value));
        }
    }

    /** Blocks that belong together. */
    record Group(Layout layout, String style, String title, List<? extends Block> blocks) implements Block {
        enum Layout {
            BOX,
            /** Closed on the screen until it is asked for, and open in print. */
            FOLDED,
            /** Charts of which the screen shows one at a time, and print all. */
            CHOICE
        }
    }

    static Block text(String text) {
        return new Text("", text);
    }

    static Block hint(String text) {
        return new Text("hint", text);
    }

    static Block warning(String text) {
        return new Text("warning", text);
    }

    static Block box(String style, List<? extends Block> blocks) {
        return new Group(Group.Layout.BOX, style, "", blocks);
    }

    /** Two abreast, where there is room. */
    static Block pairs(List<? extends Block> blocks) {
        return box("pairs", blocks);
    }

    static Block folded(String title, Block... blocks) {
        return new Group(Group.Layout.FOLDED, "", title, List.of(blocks));
    }

    static Block choice(String title, List<Chart> charts) {
        return new Group(Group.Layout.CHOICE, "", title, charts);
    }
}
