package org.megaspark.corpus;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megaspark.format.BatchJson;
import org.megaspark.format.CorpusManifestJson;
import org.megaspark.format.DrawJson;
import org.megaspark.format.FormulaManifestJson;
import org.megaspark.format.LeaseJson;
import org.megaspark.format.OriginJson;
import org.megaspark.format.RegionFooterJson;
import org.megaspark.format.RoundJson;
import org.megaspark.format.SearchJson;
import org.megaspark.format.SettingsJson;
import org.megaspark.format.ShareJson;
import org.megaspark.format.StatusJson;
import org.megaspark.format.StrategyJson;
import org.megaspark.format.UniformityJson;
import org.megaspark.history.CommandBatch;
import org.megaspark.history.CorpusManifest;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.Origin;
import org.megaspark.history.RoundRecord;
import org.megaspark.history.SearchRecord;
import org.megaspark.history.Settings;
import org.megaspark.history.Status;
import org.megaspark.history.Uniformity;
import org.megaspark.parquet.SampleFile;
import org.megaspark.round.RoundPlan;
import org.megaspark.round.RoundResult;
import org.megaspark.search.SearchResult.Outcome;
import org.megaspark.search.Strategy;
import org.megaspark.steer.Steering;
import org.megaspark.steer.TermShare;

/** The working type of each stored record: the inverse of {@link ToJson}. */
final class FromJson {
  private FromJson() {}

  static RoundRecord round(RoundJson json) {
    return new RoundRecord(
        json.formatVersion(),
        json.number(),
        json.batch(),
        json.committed(),
        origin(json.origin()),
        json.target(),
        each(json.searches(), FromJson::search),
        ifPresent(json.draw(), FromJson::draw),
        json.drawSeconds(),
        ifPresent(json.ending(), FromJson::ending),
        each(json.columns(), FromJson::column),
        each(json.redrawn(), FromJson::file));
  }

  static RegionFiles.Footer footer(RegionFooterJson json) {
    return new RegionFiles.Footer(
        json.formatVersion(), origin(json.origin()), search(json.search()));
  }

  static FormulaManifest formulaManifest(FormulaManifestJson json) {
    return new FormulaManifest(
        json.formatVersion(),
        json.source(),
        json.sha256(),
        status(json.status()),
        json.message(),
        json.rows(),
        json.target(),
        ifPresent(json.solutions(), BigInteger::new),
        ifPresent(json.uniformity(), FromJson::uniformity),
        strategy(json.strategy()),
        json.randomSeed(),
        json.intBits(),
        json.distinctOn(),
        steering(json.balance(), json.shares()),
        ifPresent(json.coverage(), FromJson::coverage),
        times(json.times()),
        counts(json.counts()),
        each(json.columns(), FromJson::column),
        each(json.files(), FromJson::listedFile));
  }

  static CorpusManifest corpusManifest(CorpusManifestJson json) {
    return new CorpusManifest(
        json.formatVersion(),
        json.versions(),
        options(json.options()),
        json.ok(),
        json.inputsOk(),
        json.batch(),
        json.started(),
        json.finished(),
        json.rows(),
        json.newRows(),
        json.statuses(),
        each(json.formulas(), FromJson::summary));
  }

  static CommandBatch batch(BatchJson json) {
    return new CommandBatch(
        json.formatVersion(),
        json.number(),
        ifPresent(json.settings(), FromJson::settings),
        json.samples(),
        json.more(),
        json.usual(),
        Objects.requireNonNullElse(json.inputs(), List.of()));
  }

  static Lease.Claim claim(LeaseJson json) {
    return new Lease.Claim(
        json.formatVersion(),
        ifPresent(json.holder(), FromJson::holder),
        json.expires(),
        json.token(),
        json.submission());
  }

  private static Origin origin(OriginJson json) {
    return new Origin(
        json.source(),
        json.sha256(),
        ifPresent(json.settings(), FromJson::settings),
        requireNonNullElse(json.samplingSet(), List.of()));
  }

  private static Settings settings(SettingsJson json) {
    return new Settings(
        ifPresent(json.strategy(), FromJson::strategy),
        json.randomSeed(),
        json.intBits(),
        json.intBitsGiven(),
        json.distinctOn(),
        steering(json.balance(), json.shares()));
  }

  private static Steering steering(
      @Nullable List<String> balance, @Nullable List<ShareJson> shares) {
    return new Steering(
        Objects.requireNonNullElse(balance, List.of()),
        shares == null
            ? List.of()
            : each(shares, share -> new TermShare(share.term(), share.percent())));
  }

  private static SearchRecord search(SearchJson json) {
    return new SearchRecord(
        json.number(),
        json.batch(),
        json.target(),
        ifPresent(json.outcome(), FromJson::outcome),
        json.message(),
        json.regions(),
        json.widths(),
        json.epochs(),
        json.solverCalls(),
        json.seconds(),
        json.secondsInRun(),
        json.version());
  }

  private static RoundResult draw(DrawJson json) {
    return new RoundResult(
        plan(json.plan()), json.drawn(), each(json.files(), FromJson::file), json.encoding());
  }

  private static RoundPlan plan(DrawJson.Plan json) {
    return new RoundPlan(
        json.scheme(),
        json.round(),
        json.randomSeed(),
        json.regions(),
        json.rows(),
        json.candidates(),
        json.candidatesPerFile(),
        each(json.shares(), FromJson::share),
        each(json.overlapping(), FromJson::span));
  }

  private static RoundPlan.Share share(DrawJson.Share json) {
    return new RoundPlan.Share(json.first(), json.count(), json.from(), json.to());
  }

  private static RoundPlan.Span span(DrawJson.Span json) {
    return new RoundPlan.Span(json.first(), json.count());
  }

  private static SampleFile file(DrawJson.File json) {
    return new SampleFile(json.name(), json.rows(), json.bytes(), json.crc32c());
  }

  private static RoundRecord.Ending ending(RoundJson.Ending json) {
    return new RoundRecord.Ending(
        status(json.status()),
        json.message(),
        each(json.columns(), FromJson::column),
        ifPresent(json.coverage(), FromJson::coverage),
        ifPresent(json.solutions(), BigInteger::new),
        ifPresent(json.uniformity(), FromJson::uniformity),
        json.version());
  }

  private static FormulaManifest.Column column(FormulaManifestJson.Column json) {
    return new FormulaManifest.Column(json.symbol(), json.column(), json.sort(), json.bits());
  }

  private static FormulaManifest.Coverage coverage(FormulaManifestJson.Coverage json) {
    return new FormulaManifest.Coverage(json.rows(), json.percent());
  }

  private static FormulaManifest.Times times(FormulaManifestJson.Times json) {
    return new FormulaManifest.Times(json.searchSeconds(), json.drawSeconds(), json.finished());
  }

  private static FormulaManifest.Counts counts(FormulaManifestJson.Counts json) {
    return new FormulaManifest.Counts(
        json.regions(),
        json.rounds(),
        json.searches(),
        json.epochs(),
        json.solverCalls(),
        json.drawn());
  }

  private static FormulaManifest.DataFile listedFile(FormulaManifestJson.File json) {
    return new FormulaManifest.DataFile(
        json.name(), json.rows(), json.bytes(), json.crc32c(), json.batch());
  }

  private static CorpusManifest.Options options(CorpusManifestJson.Options json) {
    return new CorpusManifest.Options(
        json.samples(),
        json.more(),
        json.timeLimitSeconds(),
        ifPresent(json.strategy(), FromJson::strategy),
        json.randomSeed(),
        json.intBits(),
        json.distinctOn(),
        steering(json.balance(), json.shares()));
  }

  private static CorpusManifest.Summary summary(CorpusManifestJson.Summary json) {
    return new CorpusManifest.Summary(
        json.id(),
        json.source(),
        json.sha256(),
        ifPresent(json.status(), FromJson::status),
        json.message(),
        json.rows(),
        json.newRows(),
        json.regions(),
        json.seconds());
  }

  private static LeaseHolder holder(LeaseJson.Holder json) {
    return new LeaseHolder(json.host(), json.namespace(), json.pid());
  }

  private static Status status(StatusJson json) {
    return inverse(ToJson::status, Status.values(), json);
  }

  private static Strategy strategy(StrategyJson json) {
    return inverse(ToJson::strategy, Strategy.values(), json);
  }

  private static Uniformity uniformity(UniformityJson json) {
    return inverse(ToJson::uniformity, Uniformity.values(), json);
  }

  private static Outcome outcome(SearchJson.Outcome json) {
    return inverse(ToJson::outcome, Outcome.values(), json);
  }

  private static <W, S> W inverse(Function<W, S> stored, W[] constants, S json) {
    return Arrays.stream(constants)
        .filter(each -> stored.apply(each).equals(json))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Null stays null: the part is optional, or an edited file lacks one that reading does not need.
   */
  @SuppressWarnings("NullAway") // the result is null only where the argument is
  static <A, B> B ifPresent(@Nullable A part, Function<A, B> mapping) {
    return part == null ? null : mapping.apply(part);
  }

  static <A, B> List<B> each(@Nullable List<A> parts, Function<A, B> mapping) {
    return ifPresent(parts, list -> list.stream().map(part -> ifPresent(part, mapping)).toList());
  }
}
