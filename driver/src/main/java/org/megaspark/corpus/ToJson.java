package org.megaspark.corpus;

import static org.megaspark.corpus.FromJson.each;
import static org.megaspark.corpus.FromJson.ifPresent;

import java.math.BigInteger;
import java.util.List;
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

/** The stored record of each working type. {@link FromJson} is the way back. */
final class ToJson {
  private ToJson() {}

  static RoundJson round(RoundRecord round) {
    return new RoundJson(
        round.formatVersion(),
        round.number(),
        round.batch(),
        round.committed(),
        origin(round.origin()),
        round.target(),
        each(round.searches(), ToJson::search),
        ifPresent(round.draw(), ToJson::draw),
        round.drawSeconds(),
        ifPresent(round.ending(), ToJson::ending),
        each(round.columns(), ToJson::column),
        each(round.redrawn(), ToJson::file));
  }

  static RegionFooterJson footer(RegionFiles.Footer footer) {
    return new RegionFooterJson(
        footer.formatVersion(), origin(footer.origin()), search(footer.search()));
  }

  static FormulaManifestJson formulaManifest(FormulaManifest manifest) {
    return new FormulaManifestJson(
        manifest.formatVersion(),
        manifest.source(),
        manifest.sha256(),
        status(manifest.status()),
        manifest.message(),
        manifest.rows(),
        manifest.target(),
        ifPresent(manifest.solutions(), BigInteger::toString),
        ifPresent(manifest.uniformity(), ToJson::uniformity),
        strategy(manifest.strategy()),
        manifest.randomSeed(),
        manifest.intBits(),
        manifest.distinctOn(),
        manifest.steering().balance(),
        shares(manifest.steering()),
        ifPresent(manifest.coverage(), ToJson::coverage),
        times(manifest.times()),
        counts(manifest.counts()),
        each(manifest.columns(), ToJson::column),
        each(manifest.files(), ToJson::listedFile));
  }

  static CorpusManifestJson corpusManifest(CorpusManifest manifest) {
    return new CorpusManifestJson(
        manifest.formatVersion(),
        manifest.versions(),
        options(manifest.options()),
        manifest.ok(),
        manifest.inputsOk(),
        manifest.batch(),
        manifest.started(),
        manifest.finished(),
        manifest.rows(),
        manifest.newRows(),
        manifest.statuses(),
        each(manifest.formulas(), ToJson::summary));
  }

  static BatchJson batch(CommandBatch batch) {
    return new BatchJson(
        batch.formatVersion(),
        batch.number(),
        ifPresent(batch.settings(), ToJson::settings),
        batch.samples(),
        batch.more(),
        batch.usual(),
        batch.inputs());
  }

  static LeaseJson claim(Lease.Claim claim) {
    return new LeaseJson(
        claim.formatVersion(),
        ifPresent(claim.holder(), ToJson::holder),
        claim.expires(),
        claim.token(),
        claim.submission());
  }

  private static OriginJson origin(Origin origin) {
    return new OriginJson(
        origin.source(),
        origin.sha256(),
        ifPresent(origin.settings(), ToJson::settings),
        origin.samplingSet());
  }

  private static SettingsJson settings(Settings settings) {
    return new SettingsJson(
        ifPresent(settings.strategy(), ToJson::strategy),
        settings.randomSeed(),
        settings.intBits(),
        settings.intBitsGiven(),
        settings.distinctOn(),
        settings.steering().balance(),
        shares(settings.steering()));
  }

  private static List<ShareJson> shares(Steering steering) {
    return each(steering.shares(), share -> new ShareJson(share.term(), share.percent()));
  }

  private static SearchJson search(SearchRecord search) {
    return new SearchJson(
        search.number(),
        search.batch(),
        search.target(),
        ifPresent(search.outcome(), ToJson::outcome),
        search.message(),
        search.regions(),
        search.widths(),
        search.epochs(),
        search.solverCalls(),
        search.seconds(),
        search.secondsInRun(),
        search.version());
  }

  private static DrawJson draw(RoundResult draw) {
    return new DrawJson(
        plan(draw.plan()), draw.drawn(), each(draw.files(), ToJson::file), draw.encoding());
  }

  private static DrawJson.Plan plan(RoundPlan plan) {
    return new DrawJson.Plan(
        plan.scheme(),
        plan.round(),
        plan.randomSeed(),
        plan.regions(),
        plan.rows(),
        plan.candidates(),
        plan.candidatesPerFile(),
        each(plan.shares(), ToJson::share),
        each(plan.overlapping(), ToJson::span));
  }

  private static DrawJson.Share share(RoundPlan.Share share) {
    return new DrawJson.Share(share.first(), share.count(), share.from(), share.to());
  }

  private static DrawJson.Span span(RoundPlan.Span span) {
    return new DrawJson.Span(span.first(), span.count());
  }

  private static DrawJson.File file(SampleFile file) {
    return new DrawJson.File(file.name(), file.rows(), file.bytes(), file.crc32c());
  }

  private static RoundJson.Ending ending(RoundRecord.Ending ending) {
    return new RoundJson.Ending(
        status(ending.status()),
        ending.message(),
        each(ending.columns(), ToJson::column),
        ifPresent(ending.coverage(), ToJson::coverage),
        ifPresent(ending.solutions(), BigInteger::toString),
        ifPresent(ending.uniformity(), ToJson::uniformity),
        ending.version());
  }

  private static FormulaManifestJson.Column column(FormulaManifest.Column column) {
    return new FormulaManifestJson.Column(
        column.symbol(), column.column(), column.sort(), column.bits());
  }

  private static FormulaManifestJson.Coverage coverage(FormulaManifest.Coverage coverage) {
    return new FormulaManifestJson.Coverage(coverage.rows(), coverage.percent());
  }

  private static FormulaManifestJson.Times times(FormulaManifest.Times times) {
    return new FormulaManifestJson.Times(
        times.searchSeconds(), times.drawSeconds(), times.finished());
  }

  private static FormulaManifestJson.Counts counts(FormulaManifest.Counts counts) {
    return new FormulaManifestJson.Counts(
        counts.regions(),
        counts.rounds(),
        counts.searches(),
        counts.epochs(),
        counts.solverCalls(),
        counts.drawn());
  }

  private static FormulaManifestJson.File listedFile(FormulaManifest.DataFile file) {
    return new FormulaManifestJson.File(
        file.name(), file.rows(), file.bytes(), file.crc32c(), file.batch());
  }

  private static CorpusManifestJson.Options options(CorpusManifest.Options options) {
    return new CorpusManifestJson.Options(
        options.samples(),
        options.more(),
        options.timeLimitSeconds(),
        ifPresent(options.strategy(), ToJson::strategy),
        options.randomSeed(),
        options.intBits(),
        options.distinctOn(),
        options.steering().balance(),
        shares(options.steering()));
  }

  private static CorpusManifestJson.Summary summary(CorpusManifest.Summary summary) {
    return new CorpusManifestJson.Summary(
        summary.id(),
        summary.source(),
        summary.sha256(),
        ifPresent(summary.status(), ToJson::status),
        summary.message(),
        summary.rows(),
        summary.newRows(),
        summary.regions(),
        summary.seconds());
  }

  private static LeaseJson.Holder holder(LeaseHolder holder) {
    return new LeaseJson.Holder(holder.host(), holder.namespace(), holder.pid());
  }

  static StatusJson status(Status status) {
    return switch (status) {
      case COMPLETE -> StatusJson.COMPLETE;
      case EXHAUSTED -> StatusJson.EXHAUSTED;
      case TIMEOUT -> StatusJson.TIMEOUT;
      case UNSAT -> StatusJson.UNSAT;
      case UNKNOWN -> StatusJson.UNKNOWN;
      case UNSUPPORTED -> StatusJson.UNSUPPORTED;
      case INVALID -> StatusJson.INVALID;
      case FAILED -> StatusJson.FAILED;
    };
  }

  static UniformityJson uniformity(Uniformity uniformity) {
    return switch (uniformity) {
      case EXACT -> UniformityJson.EXACT;
      case APPROXIMATE -> UniformityJson.APPROXIMATE;
    };
  }

  static StrategyJson strategy(Strategy strategy) {
    return switch (strategy) {
      case AUTO -> StrategyJson.AUTO;
      case BOXES -> StrategyJson.BOXES;
      case MEGA -> StrategyJson.MEGA;
      case MEGAB -> StrategyJson.MEGAB;
      case SMTINT -> StrategyJson.SMTINT;
      case UNIFORM -> StrategyJson.UNIFORM;
    };
  }

  static SearchJson.Outcome outcome(Outcome outcome) {
    return switch (outcome) {
      case ENOUGH -> SearchJson.Outcome.ENOUGH;
      case EXHAUSTED -> SearchJson.Outcome.EXHAUSTED;
      case TIMEOUT -> SearchJson.Outcome.TIMEOUT;
      case UNSAT -> SearchJson.Outcome.UNSAT;
      case UNKNOWN -> SearchJson.Outcome.UNKNOWN;
      case UNSUPPORTED -> SearchJson.Outcome.UNSUPPORTED;
      case INVALID -> SearchJson.Outcome.INVALID;
      case FAILED -> SearchJson.Outcome.FAILED;
    };
  }
}
