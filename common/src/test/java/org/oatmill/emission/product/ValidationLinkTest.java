package org.oatmill.emission.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.oatmill.compliance.Standing;
import org.oatmill.finding.Code;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Placement;
import org.oatmill.finding.Scope;
import org.oatmill.finding.Showing;
import org.oatmill.sweep.Band;
import org.oatmill.table.Row;
import org.oatmill.table.Table;

/** The link of a test of 2025-03-04 to campaigns, each of which is valid for three years. */
class ValidationLinkTest {
    private static List<Row> campaigns(String history) {
        return Arrays.stream(history.split(", ", -1))
                .flatMap(entry ->
                        campaign(entry, entry.endsWith("svswr") ? both(1000, 6000, Double.NaN) : both(30, 1000, 10))
                                .stream())
                .toList();
    }

    private static Scope both(double startMhz, double stopMhz, double distanceM) {
        return Scope.union(Stream.of("H", "V")
                .map(one -> Scope.of(new Placement(one, "centre", 1, distanceM), Band.ofMhz(startMhz, stopMhz))));
    }

    /** The rows of an entry such as "2024-01-01 pass", which may go on with a kind. */
    private static List<Row> campaign(String entry, Scope judged) {
        String[] words = entry.split(" ", -1);
        String kind = words.length > 2 ? words[2] : "nsa";
        LocalDate first = LocalDate.parse(words[0].substring(0, 10));
        Row row = Table.named("campaigns")
                .row()
                .set("kind", kind)
                .set("purpose", kind.equals("svswr") ? Standing.EMISSIONS_ABOVE_1_GHZ : Standing.EMISSIONS_TO_1_GHZ)
                .set("campaign", words[0])
                .set("first_date", first)
                .set("last_date", LocalDate.parse(words[0].substring(words[0].length() - 10)))
                .set("valid_until", first.plusYears(3))
                .set("verdict", words[1]);
        return Stream.concat(Stream.of(row), scope(row, Showing.JUDGED, judged))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Stream<Row> scope(Row campaign, Showing showing, Scope scope) {
        return showing.rows(
                scope,
                Table.named(Showing.TABLE)
                        .row()
                        .set("kind", campaign.text("kind"))
                        .set("campaign", campaign.text("campaign")));
    }

    private static String validation(Bench bench, List<Row> campaigns) {
        return bench.judge(campaigns, List.of()).is("pass").test().text("validation");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-01-01 pass | pass | ''",
                "2022-03-04 pass | pass | ''",
                "2022-03-03 pass | lapsed | ''",
                "2025-03-05 pass | none | ''",
                "2023-01-01 pass, 2025-03-04 fail | fail | ''",
                "2023-01-01 fail, 2025-03-04 pass | pass | ''",
                "2024-01-01 pass, 2024-01-01 fail | fail | ''",
                "2024-01-05 fail, 2024-01-01/2024-01-10 pass | fail | ''",
                "2024-01-05 fail, 2024-01-06/2024-01-10 pass | pass | ''",
                "2024-01-01 pass, 2025-03-05 fail | pass | nsa 2025-03-05",
                "2024-01-01 pass, 2025-06-01 pass, 2026-01-01 fail | pass | ''",
                "2024-01-01 pass, 2025-06-01 incomplete, 2026-01-01 fail | pass | nsa 2026-01-01",
                "2023-01-01 pass, 2024-06-01 incomplete, 2026-01-01 fail | incomplete | nsa 2026-01-01",
                "2024-01-01 pass, 2023-01-01 fail reference_site | pass | ''",
                "2023-01-01 pass, 2024-01-01 fail reference_site | fail | ''",
                "2024-01-01 pass, 2024-02-01 fail svswr | pass | ''",
                "2023-01-01 fail, 2024-06-01 incomplete | fail | ''",
                "2021-01-01 pass, 2024-06-01 incomplete | lapsed | ''",
                "2024-01-01 pass svswr | none | ''"
            })
    void theCampaignsAroundItsDayGiveItsStandingAndNeverItsLevel(
            String history, String standing, String laterFailure, @TempDir Path folder) {
        Row test = Bench.in(folder)
                .judge(campaigns(history), List.of())
                .is("pass")
                .has("level", 15)
                .test();
        assertThat(test.text("validation")).isEqualTo(standing);
        assertThat(test.text("later_failure")).isEqualTo(laterFailure);
    }

    @ParameterizedTest
    @CsvSource({"30, 1000, 10, pass", "30, 1000, NaN, pass", "30, 1000, 3, incomplete", "30, 200, 10, incomplete"})
    void aValidationHoldsOnlyForItsBandAndDistance(
            double startMhz, double stopMhz, double distanceM, String standing, @TempDir Path folder) {
        assertThat(validation(Bench.in(folder), campaign("2024-01-01 pass", both(startMhz, stopMhz, distanceM))))
                .isEqualTo(standing);
    }

    @Test
    void anExcludedBandIsNotValidated(@TempDir Path folder) {
        List<Row> rows = campaign("2024-01-01 pass", both(30, 88, 10).and(both(108, 1000, 10)));
        scope(rows.get(0), Showing.EXCLUDED, both(88, 108, 10)).forEach(rows::add);
        Bench.Result result = Bench.in(folder).judge(rows, List.of()).is("pass");
        assertThat(result.test().text("validation")).isEqualTo("incomplete");
        assertThat(result.flaws())
                .filteredOn(flaw -> flaw.code() == Code.NOT_COVERED)
                .flatMap(Flaw::bands)
                .containsExactly(Band.ofMhz(88, 108));
    }

    @Test
    void aPassAtAnotherDistanceLiftsNoFailure(@TempDir Path folder) {
        List<Row> rows = campaign("2024-01-01 fail", both(30, 1000, 10));
        rows.addAll(campaign("2024-01-08 pass", both(30, 1000, 3)));
        assertThat(validation(Bench.in(folder), rows)).isEqualTo("fail");
    }

    @ParameterizedTest
    @CsvSource({"6000, pass", "18000, incomplete"})
    void siteVswrValidatesOnlyItsOwnBand(int stopMhz, String standing, @TempDir Path folder) {
        Bench bench = Bench.in(folder).limit("detector: peak, steps: [{band_mhz: [1000, " + stopMhz + "], level: 70}]");
        Stream.of("H", "V")
                .forEach(name ->
                        bench.file(name, Bench.PEAK + "RBW;1000000;Hz\n", Bench.grid(1000, stopMhz, 20), mhz -> 15));
        assertThat(validation(bench, campaigns("2024-01-01 pass svswr"))).isEqualTo(standing);
        assertThat(validation(bench, campaigns("2024-01-01 pass"))).isEqualTo("none");
    }
}
