package org.oatmill.archive;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.oatmill.finding.Flaw;
import org.oatmill.finding.Refusal;
import org.oatmill.sweep.Sweep;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;

/** The sweeps of a few files, such as one campaign's or a site's certificates, by the path that asks for them. */
public final class SweepSet implements Serializable {
    private static final long serialVersionUID = 1L;

    private final HashMap<String, ArchiveFile> files = new HashMap<>();
    private final HashMap<String, List<Sweep>> sweeps = new HashMap<>();

    private final HashMap<String, Flaw> refused = new HashMap<>();

    private @Nullable SweepSet below;

    public SweepSet add(String path, ArchiveFile file, List<Sweep> itsSweeps) {
        files.put(path, file);
        sweeps.put(path, List.copyOf(itsSweeps));
        return this;
    }

    /** Stands for a file that was not loaded: whoever asks for it gets the flaw. */
    @Internal
    public SweepSet refuse(String path, Flaw why) {
        refused.put(path, why);
        return this;
    }

    /** Makes another set's files available through this one. */
    public SweepSet over(SweepSet other) {
        below = other;
        return this;
    }

    /** The file, which was ingested; otherwise an {@link InputException} says what became of it. */
    public ArchiveFile file(String path) {
        if (refused.containsKey(path)) {
            throw new Refusal(refused.get(path));
        }
        ArchiveFile file = files.get(path);
        if (file == null && below != null) {
            return below.file(path);
        }
        if (file == null) {
            throw new InputException(path + " is not in the archive");
        }
        if (!file.isIngested()) {
            throw new InputException(file.path() + " was "
                    + Words.of(file.result().state()) + ": " + file.result().message());
        }
        return file;
    }

    /** The file's sweeps, in its own order; throws as {@link #file} does. */
    public List<Sweep> sweeps(String path) {
        file(path);
        return below != null && !files.containsKey(path) ? below.sweeps(path) : sweeps.getOrDefault(path, List.of());
    }

    /** The same, unless a part of the file could not be read. */
    @Internal
    public List<Sweep> wholeSweeps(String path) {
        ArchiveFile file = file(path);
        if (!file.result().losses().isEmpty()) {
            throw new InputException(
                    file.path() + " is damaged: " + file.result().message());
        }
        return sweeps(path);
    }
}
