using Antlr4.Runtime.Atn;

namespace DirmLang.Syntax;

partial class DirmParser
{
    /// <summary>Only a parser may set its own predictor.</summary>
    internal void PredictWith(ParserATNSimulator predictor) => Interpreter = predictor;
}
