package org.oatmill.archive;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.oatmill.text.WrittenTime;

/** Finds the files of an archive that have the same levels as a given one. */
final class Twins {
    /** A file that has more copies is given away by any of them. */
    private static final int MOST = 64;

    private final Map<List<Long>, List<ArchiveFile>> byCell = new HashMap<>();

    /** A log has no fingerprint, nor has a single reading. Bytes that include a time of day tell such a file. */
    private final Map<String, List<ArchiveFile>> byContent = new HashMap<>();

    Twins(Collection<ArchiveFile> files) {
        for (ArchiveFile file : files) {
            WrittenTime time = file.time();
            boolean timed = file.fingerprint() == null && time != null && time.timeOfDay() != null;
            if ((timed || file.traces() > Fingerprint.MOST_TRACES) && file.contentSha256() != null) {
                byContent
                        .computeIfAbsent(file.contentSha256(), hash -> new ArrayList<>())
                        .add(file);
            }
            if (file.fingerprint() != null) {
                if (!file.fingerprint().lead().isEmpty()) {
                    byCell.computeIfAbsent(file.fingerprint().lead(), cell -> new ArrayList<>())
                            .add(file);
                }
                byCell.computeIfAbsent(file.fingerprint().cells().get(0), cell -> new ArrayList<>())
                        .add(file);
            }
        }
    }

    List<ArchiveFile> of(ArchiveFile file) {
        Fingerprint own = file.fingerprint();
        return own == null
                ? byContent.getOrDefault(file.contentSha256(), List.of()).stream()
                        .filter(other -> !other.path().equals(file.path()))
                        .limit(MOST)
                        .toList()
                : Stream.concat(
                                own.cells().stream()
                                        .flatMap(cell -> byCell.getOrDefault(cell, List.of()).stream())
                                        .filter(other -> own.isLike(Objects.requireNonNull(other.fingerprint()))),
                                byCell.getOrDefault(own.lead(), List.of()).stream()
                                        .filter(other -> !own.grid()
                                                .equals(Objects.requireNonNull(other.fingerprint())
                                                        .grid())))
                        .filter(other -> !other.path().equals(file.path()))
                        .limit(MOST)
                        .toList();
    }
}
