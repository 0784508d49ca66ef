namespace DirmLang.Model;

/// <summary>A walk over terms, with a method for each form. A new form does not compile until every walk says what it means.</summary>
internal abstract class TermVisitor<T>
{
    private Dictionary<Term, T>? remembered;

    public T Walk(Term term) =>
        !term.IsRemembered ? term.Accept(this)
        : (remembered ??= []).TryGetValue(term, out var known) ? known
        : remembered[term] = Remember(term.Accept(this));

    public abstract T Visit(Constant constant);

    public abstract T Visit(SlotValue slot);

    public abstract T Visit(SlotEquals pin);

    public abstract T Visit(InSet set);

    public abstract T Visit(InRange range);

    public abstract T Visit(Negation negation);

    public abstract T Visit(Junction junction);

    public abstract T Visit(NamedCondition named);

    public abstract T Visit(Comparison comparison);

    public abstract T Visit(Arithmetic chain);

    public abstract T Visit(Choice choice);

    public abstract T Visit(Failure failure);

    /// <summary>What stands for a result that later uses share.</summary>
    protected virtual T Remember(T result) => result;
}
