package org.oatmill.compliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.commons.io.file.PathUtils;
import org.oatmill.finding.Effect;
import org.oatmill.testing.Chamber;
import org.oatmill.testing.Judged;

/** Seeded histories of simulated campaigns. */
class VerdictPropertiesTest {
    private static final List<String> DAYS = List.of("2024-02-05", "2024-11-18", "2025-06-17");
    private static final List<String> POSITIONS = List.of("centre", "left", "rear");

    private Path folder;

    @BeforeTry
    void folder() throws IOException {
        folder = Files.createTempDirectory("oatmill");
    }

    @AfterTry
    void clean() throws IOException {
        PathUtils.delete(folder);
    }

    /** A quiet instrument scatters by a hundredth of a decibel, a noisy one by almost one. */
    @Property(tries = 40, seed = "13")
    void honestCampaignsAreNeverVoided(@ForAll long seed, @ForAll @IntRange(max = 6) int doublings) {
        Chamber chamber = new Chamber(folder, seed, 0.01 * (1 << doublings));
        DAYS.forEach(day -> chamber.campaign(day, "10m_centre", "10m_left", "10m_rear"));

        assertThat(chamber.judged().is("pass").table("campaigns"))
                .allMatch(row -> row.text("verdict").equals("pass"));
    }

    /** A failure can sink to incomplete only with a file that it rests on, and nothing ever rises to a pass. */
    @Property(tries = 120, seed = "13")
    void removingOrSpoilingAFileNeverImprovesTheVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        Chamber chamber = new Chamber(folder, seed, 0.1);
        // A position that site.yaml does not list leaves no trace when its only file is removed.
        boolean listed = random.nextBoolean();
        chamber.lab.validation(listed ? "positions: " + POSITIONS : "valid_months: 36");
        List<String> paths = new ArrayList<>();
        for (String day : DAYS.subList(0, 1 + random.nextInt(DAYS.size()))) {
            paths.add(Chamber.path(day, "direct"));
            for (String position : POSITIONS.subList(0, random.nextBoolean() ? 3 : 1 + random.nextInt(3))) {
                chamber.campaign(day, "10m_" + position);
                for (String name : List.of("10m_" + position + "_H", "10m_" + position + "_V")) {
                    paths.add(Chamber.path(day, name));
                    if (random.nextInt(6) == 0) {
                        chamber.failing(day, name);
                    }
                }
            }
        }
        Judged before = chamber.judged();
        String victim = paths.get(random.nextInt(paths.size()));
        String text = chamber.lab.read(victim);
        switch (random.nextInt(listed ? 5 : 4)) {
            case 0 -> chamber.lab.write(victim, "");
            case 1 -> chamber.lab.write(victim, text.substring(0, text.length() / 2));
            case 2 -> chamber.lab.table(victim, "Level (dBuV)", mhz -> 5 + random.nextGaussian(), Chamber.MHZ);
            case 3 -> chamber.lab.write(victim, text.replace("dBuV", "dBm"));
            default -> chamber.lab.delete(victim);
        }

        Verdict was = Verdict.of(before.site().text("verdict"));
        boolean bearsFailure = before.flaws().stream()
                .anyMatch(flaw -> flaw.effect() == Effect.FAILS && flaw.files().contains(victim));
        Judged after = chamber.judged();
        assertThat(Verdict.of(after.site().text("verdict")))
                .as("%s spoilt: %s", victim, after.site().texts("reasons"))
                .isGreaterThanOrEqualTo(bearsFailure ? Verdict.INCOMPLETE : was);
    }
}
