package org.oatmill.jobs.report.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

/** Made-up rows of the result tables, and what a page makes of them. */
public final class Rows {
    public static final LocalDate AS_OF = LocalDate.parse("2026-12-01");

    private Rows() {}

    public static Row of(String table, String site) {
        return Table.named(table).row().set("site", site);
    }

    public static Row site(String id, String verdict) {
        return of("sites", id)
                .set("name", id)
                .set("folder", id + "/")
                .set("as_of", AS_OF)
                .set("verdict", verdict)
                .set("reasons", List.of("the reason"))
                .set("files_ingested", 3)
                .set("files_rejected", 0)
                .set("files_skipped", 0);
    }

    /** An NSA campaign that passes, is the latest, and is valid for three years. */
    public static Row campaign(String site, String day) {
        return of("campaigns", site)
                .set("kind", "nsa")
                .set("campaign", day)
                .set("first_date", LocalDate.parse(day))
                .set("last_date", LocalDate.parse(day))
                .set("valid_until", LocalDate.parse(day).plusYears(3))
                .set("current", true)
                .set("verdict", "pass")
                .set("decision_rule", "simple_acceptance")
                .set("tolerance_db", 4)
                .set("worst_db", 1)
                .set("margin_db", 3);
    }

    public static Row band(String site, String campaign, String status, double marginDb) {
        return of("bands", site)
                .set("kind", "nsa")
                .set("campaign", campaign)
                .set("polarization", "V")
                .set("band", "30–100 MHz")
                .set("status", status)
                .set("margin_db", marginDb)
                .set("excluded_points", 0);
    }

    /** Points every 0.1 MHz from 30 MHz, which pass within ±4 dB and fail beyond. */
    public static List<Row> points(Row campaign, String position, int count, IntToDoubleFunction deviationDb) {
        Row template = of("nsa", campaign.text("site"))
                .set("campaign", campaign.text("campaign"))
                .set("measurement", "bicon")
                .set("polarization", "H")
                .set("position", position)
                .set("theory_db", 20);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double valueDb = deviationDb.applyAsDouble(i);
                    return template.copy()
                            .set("frequency_hz", 30e6 + 1e5 * i)
                            .set("deviation_db", valueDb)
                            .set("measured_db", 20 + valueDb)
                            .set("status", Math.abs(valueDb) > 4 ? "fail" : "pass");
                })
                .toList();
    }

    public static String html(Page page) {
        return new String(page.html(), StandardCharsets.UTF_8);
    }

    /** The words that a reader sees. */
    public static String text(Page page) {
        String html = html(page);
        return html.substring(html.indexOf("<body>"), html.indexOf("<script>"))
                .replaceAll("<[^>]*>", " ")
                .replaceAll("\\s+", " ");
    }

    private static Stream<Block> within(Block block) {
        return block instanceof Block.Group group ? group.blocks().stream().flatMap(Rows::within) : Stream.of(block);
    }

    public static <T extends Block> List<T> blocks(Page page, String anchor, Class<T> type) {
        return page.sections().stream()
                .filter(section -> section.anchor().equals(anchor))
                .flatMap(section -> section.blocks().stream())
                .flatMap(Rows::within)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    public static JsonNode chart(Page page, String anchor, int index) throws JsonProcessingException {
        return new ObjectMapper()
                .readTree(blocks(page, anchor, Chart.class).get(index).json(Room.FULL));
    }
}
