package org.megaspark.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.megaspark.draw.PackedRegions;
import org.megaspark.history.Origin;
import org.megaspark.history.SearchRecord;
import org.megaspark.storage.DamagedException;
import org.megaspark.storage.Folder;

/**
 * The files in {@code regions/}: one for each search that found any. The footer, which is written
 * last, says what the search was. So a whole file serves a resumed run even before a round names
 * it.
 */
final class RegionFiles {
  private static final String SUFFIX = ".parquet";
  private static final Pattern NAME = Pattern.compile("[0-9]{6}\\.parquet");
  private static final String FOOTER_KEY = "megaspark.search";
  private static final long ROW_GROUP_BYTES = 16L << 20;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message regions { required int32 region; required binary encoded; }");

  record Footer(int formatVersion, Origin origin, SearchRecord search) {}

  private interface Reading<T> {
    T from(ParquetFileReader reader) throws IOException;
  }

  private RegionFiles() {}

  static String name(SearchRecord search) {
    return Folder.numbered(search.number(), SUFFIX);
  }

  /** Stores encoded regions, numbered from {@code first}. */
  static void write(Folder folder, Footer footer, int first, List<byte[]> regions)
      throws IOException {
    String name = name(footer.search());
    try (OutputStream out = new BufferedOutputStream(folder.create(name));
        ParquetWriter<Group> writer =
            ExampleParquetWriter.builder(new Target(out))
                .withConf(new PlainParquetConfiguration())
                .withType(SCHEMA)
                .withDictionaryEncoding(false)
                .withStatisticsEnabled(false)
                .withMinRowCountForPageSizeCheck(1)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withExtraMetaData(Map.of(FOOTER_KEY, Json.text(footer)))
                .build()) {
      for (int i = 0; i < regions.size(); i++) {
        writer.write(
            new SimpleGroup(SCHEMA)
                .append("region", first + i)
                .append("encoded", Binary.fromConstantByteArray(regions.get(i))));
      }
    } catch (IOException e) {
      throw folder.cannotWrite(name, e);
    }
  }

  /** Whether a search could have made this name. */
  static boolean isOurs(String name) {
    return NAME.matcher(name).matches();
  }

  /** The search of a file that no round names yet; empty unless it is whole, and of this origin. */
  static Optional<SearchRecord> uncommitted(Folder folder, int number, Origin origin)
      throws IOException {
    String name = Folder.numbered(number, SUFFIX);
    try {
      Footer footer = reading(folder, name, reader -> footer(reader, name));
      if (!footer.origin().matches(origin) || footer.search().number() != number) {
        return Optional.empty();
      }
      read(folder, footer.search(), new PackedRegions());
      return Optional.of(footer.search());
    } catch (DamagedException leftover) {
      return Optional.empty();
    }
  }

  /** Checks that a search's file is there and not cut, and reads none of its regions. */
  static void checkFooter(Folder folder, SearchRecord search) throws IOException {
    if (search.regions() > 0) {
      reading(folder, name(search), reader -> requireOf(search, reader));
    }
  }

  /** Adds a search's regions to those of the searches before it. Each page has a checksum. */
  static void read(Folder folder, SearchRecord search, PackedRegions regions) throws IOException {
    if (search.regions() > 0) {
      reading(folder, name(search), reader -> encoded(reader, requireOf(search, reader)))
          .forEach(regions.sources()::addBytes);
    }
  }

  private static List<byte[]> encoded(ParquetFileReader reader, SearchRecord search)
      throws IOException {
    List<byte[]> encoded = new ArrayList<>();
    for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
      RecordReader<Group> rows =
          new ColumnIOFactory()
              .getColumnIO(SCHEMA)
              .getRecordReader(pages, new GroupRecordConverter(SCHEMA));
      for (long row = 0; row < pages.getRowCount(); row++) {
        encoded.add(rows.read().getBinary("encoded", 0).getBytes());
      }
    }
    if (encoded.size() != search.regions()) {
      throw new IOException("it has %d of %d regions".formatted(encoded.size(), search.regions()));
    }
    return encoded;
  }

  private static SearchRecord requireOf(SearchRecord search, ParquetFileReader reader)
      throws IOException {
    if (!footer(reader, name(search)).search().equals(search)) {
      throw new IOException("its footer and the round's record describe different searches");
    }
    return search;
  }

  private static Footer footer(ParquetFileReader reader, String name) throws IOException {
    String text = reader.getFileMetaData().getKeyValueMetaData().getOrDefault(FOOTER_KEY, "");
    return Json.read(text.getBytes(UTF_8), Footer.class, name)
        .orElseThrow(() -> new IOException("its footer describes no search"));
  }

  /** Parquet answers bad bytes with exceptions of many kinds, and names no file in them. */
  private static <T> T reading(Folder folder, String name, Reading<T> reading) throws IOException {
    boolean opened = false;
    try (ParquetFileReader reader = open(folder, name)) {
      opened = true;
      return reading.from(reader);
    } catch (InterruptedIOException | ClosedByInterruptException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      boolean absentOrTorn =
          !opened && (e instanceof FileNotFoundException || e instanceof RuntimeException);
      String why = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      DamagedException damaged =
          absentOrTorn
              ? new DamagedException(folder, name)
              : new DamagedException(
                  folder, name, "cannot be read (" + why + ")", DamagedException.RESTORE);
      damaged.initCause(e);
      throw damaged;
    }
  }

  private static ParquetFileReader open(Folder folder, String name) throws IOException {
    return ParquetFileReader.open(
        new Source(folder, folder.file(name)),
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .usePageChecksumVerification()
            .build());
  }

  private record Source(Folder folder, Path file) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return folder.fileSystem().getFileStatus(file).getLen();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(folder.fileSystem().open(file));
    }
  }

  private record Target(OutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return HadoopStreams.wrap(new FSDataOutputStream(out, null));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
