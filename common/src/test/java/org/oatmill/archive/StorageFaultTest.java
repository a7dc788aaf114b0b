package org.oatmill.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.oatmill.testing.Packed.bzip2;
import static org.oatmill.testing.Packed.file;
import static org.oatmill.testing.Packed.gzip;
import static org.oatmill.testing.Packed.hardLink;
import static org.oatmill.testing.Packed.symbolicLink;
import static org.oatmill.testing.Packed.tar;
import static org.oatmill.testing.Packed.xz;
import static org.oatmill.testing.Packed.zip;

import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.oatmill.format.ReadLimits;
import org.oatmill.testing.Packed;

/** A file system that fails at every call in turn, for each way of keeping a file. */
class StorageFaultTest {
    private static final byte[] LOG = Packed.log(60);
    private static final int BYTES_A_READ = 300;

    @TempDir
    private Path folder;

    private enum Symptom {
        EXCEPTION,
        END_OF_FILE_EXCEPTION,
        UNCHECKED_EXCEPTION,
        EARLY_END
    }

    /** Counts the calls that open, read, seek or measure, and fails the chosen ones. */
    private record FailingTree(FileTree tree, AtomicLong calls, LongPredicate fails, Symptom symptom)
            implements FileTree {
        @Override
        public List<Entry> list() throws IOException {
            return tree.list();
        }

        @Override
        public boolean isEmptyFolder(String path) throws IOException {
            return tree.isEmptyFolder(path);
        }

        @Override
        public SeekableByteChannel open(Entry entry) throws IOException {
            if (fails.test(calls.getAndIncrement())) {
                throw new IOException("503 Slow Down");
            }
            SeekableByteChannel file = tree.open(entry);
            return (SeekableByteChannel) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {SeekableByteChannel.class}, (self, method, args) -> {
                        boolean failing = !method.getName().equals("close") && fails.test(calls.getAndIncrement());
                        if (method.getName().equals("read")) {
                            return read(file, (ByteBuffer) args[0], failing);
                        }
                        return failing ? fail() : method.invoke(file, args);
                    });
        }

        /** A read that fails has moved the file and the buffer on, as a broken connection does. */
        private int read(SeekableByteChannel file, ByteBuffer target, boolean failing) throws IOException {
            int read = file.read(target.slice().limit(Math.min(target.remaining(), BYTES_A_READ)));
            target.position(target.position() + Math.max(0, read));
            return !failing ? read : symptom == Symptom.EARLY_END && read > 0 ? -1 : fail();
        }

        private int fail() throws IOException {
            if (symptom == Symptom.UNCHECKED_EXCEPTION) {
                throw new IllegalStateException("connection pool shut down");
            }
            throw symptom == Symptom.END_OF_FILE_EXCEPTION ? new EOFException() : new IOException("connection reset");
        }
    }

    private record Scan(List<ArchiveFile> files, List<String> sweeps) {}

    private static Scan scan(FileTree tree) throws IOException {
        List<String> sweeps = new ArrayList<>();
        List<ArchiveFile> files = FileScanner.scan(
                tree,
                tree.list().get(0),
                ReadLimits.DEFAULT,
                (path, index, sweep) -> sweeps.add(path + index + Arrays.toString(sweep.level())));
        return new Scan(files, sweeps);
    }

    static Stream<Named<byte[]>> files() {
        return Stream.of(
                Named.of("log", LOG),
                Named.of("table", "Frequency (MHz),Level (dBuV)\n30,41.5\n".getBytes(StandardCharsets.UTF_8)),
                Named.of("gz", gzip(LOG)),
                Named.of("bz2", bzip2(LOG)),
                Named.of("zip", zip(file("a", LOG), file("b.gz", gzip(LOG)), symbolicLink("c", "a"))),
                Named.of("tar", tar(file("a", LOG), hardLink("b", "a"))),
                Named.of("zip in tar.xz", xz(tar(file("a.zip", zip(file("a", LOG)))))));
    }

    @ParameterizedTest
    @MethodSource("files")
    void aPassingFailureChangesNothingAndALastingOneIsNeverDamage(byte[] bytes) throws IOException {
        Files.write(folder.resolve("file"), bytes);
        FileTree tree = FileTree.local(folder);
        AtomicLong calls = new AtomicLong();
        Scan sound = scan(new FailingTree(tree, calls, call -> false, Symptom.EXCEPTION));
        assertThat(sound.sweeps()).isNotEmpty();
        assertThat(sound.files())
                .allMatch(file -> file.isIngested() && file.result().message() == null);

        for (long failing : LongStream.range(0, calls.get()).toArray()) {
            for (Symptom symptom : Symptom.values()) {
                assertThat(scan(new FailingTree(tree, new AtomicLong(), call -> call == failing, symptom)))
                        .as("%s at call %d", symptom, failing)
                        .isEqualTo(sound);
                assertThat(scan(new FailingTree(tree, new AtomicLong(), call -> call >= failing, symptom))
                                .files())
                        .as("%s from call %d on", symptom, failing)
                        .singleElement()
                        .matches(file ->
                                file.sha256() == null && file.result().message().startsWith("storage fault: "));
            }
        }
    }

    @Test
    void aFileThatIsDeletedAfterTheListingIsNoFaultOfTheStorage() throws IOException {
        FileTree.Entry gone = new FileTree.Entry("gone.csv", "", 10, "", null);

        assertThat(FileScanner.scan(FileTree.local(folder), gone, ReadLimits.DEFAULT, (path, index, sweep) -> {}))
                .singleElement()
                .matches(file -> file.result().message().startsWith("cannot be read: no such file"));
    }
}
