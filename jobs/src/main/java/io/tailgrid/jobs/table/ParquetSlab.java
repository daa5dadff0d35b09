package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Names;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/**
 * Consecutive row groups of a Parquet file, read a column at a time without Spark SQL.
 *
 * @param skipped the rows of a single long group that come before this slab
 * @param fromFolders the cells that the names of its folders give
 */
record ParquetSlab(
    Storage storage,
    URI file,
    Map<String, String> fromFolders,
    int firstGroup,
    int endGroup,
    long skipped,
    long rowCount)
    implements Slab {

  private static final long MOST_ROWS = CELLS_A_TASK / 2;

  /** Cuts a file into slabs. Empty unless it keeps those columns as numbers and as text. */
  static Optional<List<Slab>> of(
      Storage storage,
      Path file,
      Map<String, String> fromFolders,
      List<String> numbers,
      List<String> texts) {
    Map<String, String> folded = new HashMap<>();
    fromFolders.forEach((column, cell) -> folded.put(Names.fold(column), Names.fold(cell)));
    try (ParquetFileReader reader = open(storage, file)) {
      MessageType schema = reader.getFileMetaData().getSchema();
      if (numbers.stream().anyMatch(folded::containsKey)
          || !fields(schema, numbers).stream().allMatch(ParquetSlab::holdsNumbers)
          || !fields(schema, texts).stream().allMatch(ParquetSlab::holdsText)) {
        return Optional.empty();
      }
      List<Slab> slabs = new ArrayList<>();
      List<BlockMetaData> groups = reader.getRowGroups();
      long mostRows = Math.min(MOST_ROWS, CELLS_A_TASK / (numbers.size() + texts.size()));
      for (int first = 0, end = 0; end < groups.size(); first = end) {
        long rows = groups.get(end++).getRowCount();
        while (end < groups.size() && rows + groups.get(end).getRowCount() <= mostRows) {
          rows += groups.get(end++).getRowCount();
        }
        for (long skipped = 0; skipped < rows; skipped += MOST_ROWS) {
          slabs.add(
              new ParquetSlab(
                  storage,
                  file.toUri(),
                  folded,
                  first,
                  end,
                  skipped,
                  Math.min(MOST_ROWS, rows - skipped)));
        }
      }
      return Optional.of(slabs);
    } catch (IOException e) {
      throw ParquetFooters.unreadable(Locations.display(file), e);
    }
  }

  private static ParquetFileReader open(Storage storage, Path file) throws IOException {
    return ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()));
  }

  private static List<Type> fields(MessageType schema, List<String> names) {
    Set<String> wanted = Set.copyOf(names);
    return schema.getFields().stream()
        .filter(field -> wanted.contains(Names.fold(field.getName())))
        .toList();
  }

  private static boolean isPlain(Type field) {
    return field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED);
  }

  private static boolean holdsText(Type field) {
    return isPlain(field)
        && field.asPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY
        && !holdsNumbers(field);
  }

  private static boolean holdsNumbers(Type field) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    return isPlain(field)
        && switch (field.asPrimitiveType().getPrimitiveTypeName()) {
          case DOUBLE, FLOAT -> true;
          case INT32, INT64 ->
              meaning == null
                  || meaning instanceof IntLogicalTypeAnnotation
                  || meaning instanceof DecimalLogicalTypeAnnotation;
          default -> meaning instanceof DecimalLogicalTypeAnnotation;
        };
  }

  @Override
  public void read(List<String> numbers, List<String> texts, Consumer<Columns> sink) {
    try (ParquetFileReader reader = open(storage, new Path(file))) {
      MessageType all = reader.getFileMetaData().getSchema();
      MessageType wanted =
          new MessageType(
              all.getName(), fields(all, Stream.concat(numbers.stream(), texts.stream()).toList()));
      reader.setRequestedSchema(wanted);
      for (int group = 0; group < endGroup; group++) {
        if (group < firstGroup || reader.getRowGroups().get(group).getRowCount() == 0) {
          reader.skipNextRowGroup();
        } else {
          sink.accept(
              columns(
                  reader.readNextRowGroup(),
                  wanted,
                  reader.getFileMetaData().getCreatedBy(),
                  texts));
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw ParquetFooters.unreadable(Locations.display(new Path(file)), e);
    }
  }

  private Columns columns(
      PageReadStore pages, MessageType schema, String writer, List<String> texts) {
    Columns columns =
        new Columns(
            (int) Math.min(rowCount, pages.getRowCount()), new HashMap<>(), new HashMap<>());
    ColumnReadStore store =
        new ColumnReadStoreImpl(
            pages, new DummyRecordConverter(schema).getRootConverter(), schema, writer);
    for (ColumnDescriptor column : schema.getColumns()) {
      String name = Names.fold(column.getPrimitiveType().getName());
      ColumnReader reader = store.getColumnReader(column);
      for (long row = 0; row < skipped; row++, reader.consume()) {
        if (reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
          reader.skip();
        }
      }
      if (texts.contains(name)) {
        columns.texts().put(name, texts(reader, columns.rows()));
      } else {
        columns.numbers().put(name, numbers(reader, columns.rows()));
      }
    }
    for (String name : texts) {
      if (fromFolders.containsKey(name)) {
        columns
            .texts()
            .put(
                name,
                Collections.nCopies(columns.rows(), fromFolders.get(name)).toArray(String[]::new));
      }
    }
    return columns;
  }

  private static String[] texts(ColumnReader reader, int rows) {
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    Map<Binary, String> known = new HashMap<>();
    String[] texts = new String[rows];
    for (int row = 0; row < rows; row++, reader.consume()) {
      Binary bytes =
          reader.getCurrentDefinitionLevel() == present ? reader.getBinary() : Binary.EMPTY;
      String text = known.get(bytes);
      if (text == null) {
        text = Names.fold(bytes.toStringUsingUTF8());
        known.put(bytes.copy(), text);
      }
      texts[row] = text;
    }
    return texts;
  }

  private static double[] numbers(ColumnReader reader, int rows) {
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    DoubleSupplier value = valueOf(reader);
    double[] numbers = new double[rows];
    for (int row = 0; row < rows; row++, reader.consume()) {
      numbers[row] =
          reader.getCurrentDefinitionLevel() == present ? value.getAsDouble() : Double.NaN;
    }
    return numbers;
  }

  private static DoubleSupplier valueOf(ColumnReader reader) {
    PrimitiveType type = reader.getDescriptor().getPrimitiveType();
    if (type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal) {
      Supplier<BigInteger> digits =
          switch (type.getPrimitiveTypeName()) {
            case INT32 -> () -> BigInteger.valueOf(reader.getInteger());
            case INT64 -> () -> BigInteger.valueOf(reader.getLong());
            default -> () -> new BigInteger(reader.getBinary().getBytes());
          };
      // Through its text, which every JDK rounds rightly.
      return () -> Double.parseDouble(new BigDecimal(digits.get(), decimal.getScale()).toString());
    }
    boolean unsigned =
        type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> reader::getDouble;
      case FLOAT -> reader::getFloat;
      case INT32 ->
          unsigned
              ? () -> (double) Integer.toUnsignedLong(reader.getInteger())
              : reader::getInteger;
      default -> () -> (double) reader.getLong() + (unsigned && reader.getLong() < 0 ? 0x1p64 : 0);
    };
  }
}
