package org.megaspark.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

/**
 * The files in {@code regions/}: one for each search that found any. The footer, which is written
 * last, says what the search was. So a whole file serves a resumed run even before a round names
 * it.
 */
final class RegionFiles {
  static final String SUFFIX = ".parquet";

  private static final String FOOTER_KEY = "megaspark.search";
  private static final long ROW_GROUP_BYTES = 16L << 20;
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message regions { required int32 region; required binary encoded; }");

  record Footer(int formatVersion, Origin origin, SearchRecord search) {}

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

  /** Empty if the file is absent or torn. */
  static Optional<Footer> footer(Folder folder, int number) throws IOException {
    String name = Folder.numbered(number, SUFFIX);
    String text;
    try (ParquetFileReader reader = open(folder, name)) {
      text = reader.getFileMetaData().getKeyValueMetaData().getOrDefault(FOOTER_KEY, "");
    } catch (FileNotFoundException | RuntimeException absentOrTorn) {
      return Optional.empty();
    }
    return Json.read(text.getBytes(UTF_8), Footer.class, folder + "/" + name);
  }

  /** Adds a search's regions to those of the searches before it. */
  static void read(Folder folder, SearchRecord search, PackedRegions regions) throws IOException {
    if (search.regions() == 0) {
      return;
    }
    int expected = regions.size() + search.regions();
    try (ParquetFileReader reader = open(folder, name(search))) {
      for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
        RecordReader<Group> rows =
            new ColumnIOFactory()
                .getColumnIO(SCHEMA)
                .getRecordReader(pages, new GroupRecordConverter(SCHEMA));
        for (long row = 0; row < pages.getRowCount(); row++) {
          regions.addBytes(rows.read().getBinary("encoded", 0).getBytes());
        }
      }
    } catch (FileNotFoundException | RuntimeException e) {
      DamagedException damaged = new DamagedException(folder, name(search));
      damaged.initCause(e);
      throw damaged;
    }
    if (regions.size() != expected) {
      throw new DamagedException(folder, name(search));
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
