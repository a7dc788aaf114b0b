package org.oatmill.jobs.kind;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.oatmill.archive.Archive;
import org.oatmill.archive.ArchiveFile;
import org.oatmill.archive.FileScanner;
import org.oatmill.archive.FileTree;
import org.oatmill.archive.Inventory;
import org.oatmill.archive.Site;
import org.oatmill.archive.SiteFiles;
import org.oatmill.archive.SweepSet;
import org.oatmill.campaign.Campaign;
import org.oatmill.campaign.CampaignMethod;
import org.oatmill.campaign.CampaignPlan;
import org.oatmill.compliance.Result;
import org.oatmill.compliance.Verdict;
import org.oatmill.format.ReadLimits;
import org.oatmill.format.ReadResult;
import org.oatmill.sweep.Sweep;
import org.oatmill.testing.Judged;
import org.oatmill.testing.TestData;

/** A seeded property over every kind that is judged by campaign, on the campaigns of the simulated sample. */
class SpoiltFilesTest {
    private static final int TRIES = 40;
    private static final LocalDate AS_OF = LocalDate.parse("2026-12-01");

    private static final List<ArchiveFile> FILES = new ArrayList<>();
    private static final Map<String, List<Sweep>> SWEEPS = new HashMap<>();
    private static List<Site> sites;

    @BeforeAll
    static void readTheSample() {
        FileTree tree = FileTree.local(TestData.project("sample-data/archive"));
        List<FileTree.Entry> entries = Judged.list(tree);
        sites = Archive.load(tree, entries, Kinds.all()).sites();
        entries.forEach(entry -> FILES.addAll(FileScanner.scan(
                tree,
                entry,
                ReadLimits.DEFAULT,
                (path, index, sweep) ->
                        SWEEPS.computeIfAbsent(path, key -> new ArrayList<>()).add(sweep))));
    }

    static Stream<String> kinds() {
        return Kinds.campaignMethods().stream().map(CampaignMethod::name);
    }

    private static Optional<Result> judged(Campaign like, List<ArchiveFile> files) {
        SweepSet sweeps = new SweepSet();
        files.forEach(file -> sweeps.add(file.path(), file, SWEEPS.getOrDefault(file.path(), List.of())));
        return campaigns(like.site(), like.method(), files)
                .filter(campaign -> campaign.name().equals(like.name()))
                .findFirst()
                .map(campaign -> campaign.result(sweeps));
    }

    private static Stream<Campaign> campaigns(Site site, CampaignMethod method, List<ArchiveFile> files) {
        return CampaignPlan.of(SiteFiles.of(site, new Inventory(files, sites)), method, AS_OF).campaigns().stream();
    }

    /** A failure can sink to incomplete when a file is lost, but nothing rises to a pass. */
    @ParameterizedTest
    @MethodSource("kinds")
    void removingOrSpoilingAFileNeverEarnsAPass(String kind) {
        List<Campaign> all = sites.stream()
                .flatMap(site -> campaigns(site, Kinds.method(kind), FILES))
                .toList();
        Random random = new Random(13);
        Map<String, Verdict> honest = new HashMap<>();
        for (int n = 0; n < Math.min(TRIES, 8 * all.size()); n++) {
            Campaign campaign = all.get(random.nextInt(all.size()));
            List<String> paths = List.copyOf(campaign.files().keySet());
            String victim = paths.get(random.nextInt(paths.size()));
            boolean removed = random.nextBoolean();
            List<ArchiveFile> files = FILES.stream()
                    .filter(file -> !removed || !file.path().equals(victim))
                    .map(file -> file.path().equals(victim)
                            ? ArchiveFile.unread(victim, 9, ReadResult.rejected("table", 1L, "damaged"))
                            : file)
                    .toList();
            Verdict was = honest.computeIfAbsent(
                    campaign.site().id() + campaign.name(),
                    key -> judged(campaign, FILES).orElseThrow().verdict());

            // Removing a file that nothing requires, such as one antenna's, leaves an honest pass of the rest.
            assertThat(judged(campaign, files).map(Result::verdict).orElse(Verdict.INCOMPLETE))
                    .as("%s %s", removed ? "without" : "spoilt", victim)
                    .isGreaterThanOrEqualTo(removed && was == Verdict.PASS ? Verdict.PASS : Verdict.INCOMPLETE);
        }
    }
}
