using DirmLang.Cli;

return DirmCommand.Create(new Host(Console.Out, Console.Error)).Parse(args).Invoke();
