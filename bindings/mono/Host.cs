// A game in C#, and the test of the Unity package on Mono. With the argument `costs` it times it instead.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using Msipl;

internal static class Host
{
    private static void Main(string[] arguments)
    {
        if (arguments.Contains("costs"))
        {
            Costs.Print();
            return;
        }
        Mishaps.Run();
        // Boehm's collector counts no bytes.
        if (arguments.Contains("mishaps"))
            return;
        FlyAndFlyOnFromASave();
        MakeNoGarbage();
        PassEveryType();
        StopOnlyTheScriptThatFails();
        RefuseMistakes();
        FlyTheSample();
        Console.WriteLine("The C# host has flown.");
    }

    public static void Expect(bool holds, string what)
    {
        if (!holds)
            throw new Exception($"Not so: {what}");
    }

    public static T Thrown<T>(Action action) where T : Exception
    {
        try
        {
            action();
        }
        catch (T exception)
        {
            return exception;
        }
        throw new Exception($"No {typeof(T)} was thrown.");
    }

    public static List<string> Listen(Machine machine)
    {
        var heard = new List<string>();
        machine.MessageWritten += message => heard.Add(message + string.Concat(message.GetRecipients().Select(it => " @" + it)));
        machine.ProcessorFailed += (processor, error) => heard.Add(error.ToString());
        return heard;
    }

    private static void FlyAndFlyOnFromASave()
    {
        using (Rig rig = new Rig(Rig.Autopilot), copy = new Rig("stop;"))
        {
            rig.Machine.Say("ada", "10");
            rig.Fly(60);
            copy.Dispose();
            copy.Machine = Machine.Load(rig.Machine.Save(), new LoadLimits { Budget = 100 });
            copy.Machine.Attach(rig.JetPart, copy.Jet = new Jet { Height = rig.Jet.Height, ClimbRate = rig.Jet.ClimbRate });
            Expect(copy.Jet.Throttle == rig.Jet.Throttle, "an attached object gets the saved settings");
            rig.Fly(600);
            copy.Fly(600);
            Expect(Math.Abs(rig.Jet.Height - 10) < 0.01 && rig.Machine.Frame == 660, "it hovers at 10");
            Expect(copy.Machine.ComputeStateHash() == rig.Machine.ComputeStateHash(), "the copy flies alike");

            using (var script = Rig.Compile("import \"lib/twice.msipl\"; int goal; goal = twice(goal); stop;"))
                rig.Machine.ReplaceScript(rig.Processor, script);
            rig.Fly(1);
            Expect((long)rig.Machine.GetVariable(rig.Processor, "goal") == 20, "a new script keeps the variable");
            Expect(rig.Machine.GetState(rig.Processor) == ProcessorState.Stopped, "it has stopped");
        }
    }

    private static void MakeNoGarbage()
    {
        using (var rig = new Rig("print(\"Высота \", jet.below(0));" + Rig.Autopilot))
        {
            var text = new char[100];
            var characters = 0;
            rig.Machine.MessageWritten += message => characters += message.CopyTo(text);
            rig.Fly(10);
            rig.Machine.Say("ada", "5");
            var before = GC.GetAllocatedBytesForCurrentThread();
            rig.Fly(1000);
            rig.Machine.GetVariable(rig.Processor, "goal");
            rig.Machine.Say("ada", "5");
            var garbage = GC.GetAllocatedBytesForCurrentThread() - before;
            Expect(garbage == 0 && characters >= 8000, $"a frame makes no garbage; these made {garbage} bytes");
            rig.Machine.Save();
            Expect(GC.GetAllocatedBytesForCurrentThread() > before, "garbage would be seen");
        }
    }

    private sealed class Tuned : Jet
    {
        public override double Below(double goal) => 7;
    }

    private static void PassEveryType()
    {
        const string Text = @"
            console.filter_out(""base"");
            print(Exists(jet.pick(true, jet, 1)));
            jet.lamp = true;
            print(jet.pick(true, jet, 1) == jet, "" 🚀 "", jet.below(0), "" "", jet.health);
            stop;";
        using (var rig = new Rig(Text, jet: new Tuned()))
        {
            var heard = Listen(rig.Machine);
            var kept = default(ChatMessage);
            rig.Machine.MessageWritten += message => kept = message;
            rig.Machine.Set(rig.JetPart, "part", "health", 0.5);
            rig.Fly(1);
            Expect(heard.SequenceEqual(new[] { "0 @base", "1 🚀 7 0.5 @base" }) && rig.Jet.IsLit, string.Join("|", heard));
            Thrown<InvalidOperationException>(() => kept.ToString());
            rig.Machine.Destroy(rig.JetPart);
            rig.Fly(1);
            Expect(Thrown<MsiplException>(() => rig.Machine.Attach(rig.JetPart, new Jet())).Code == ErrorCode.BadHandle, "the part is gone");
        }
    }

    private static void StopOnlyTheScriptThatFails()
    {
        using (Rig refused = new Rig("jet.below(500);"), jammed = new Rig("jet.throttle = 1; jet.jam();"), nosy = new Rig("print(1); yield;"))
        {
            var heard = Listen(refused.Machine);
            refused.Fly(2);
            Expect(heard.Single().StartsWith("hopper.msipl:1:1: error[bad-argument]") && heard[0].Contains("слишком высоко"), heard[0]);

            Thrown<TimeoutException>(jammed.Machine.Step);
            jammed.Fly(1);
            Expect(jammed.Machine.GetState(jammed.Processor) == ProcessorState.Failed && jammed.Jet.Throttle == 1, "the jam stops it");

            nosy.Machine.MessageWritten += message => { refused.Machine.Step(); nosy.Machine.Step(); };
            Expect(Thrown<MsiplException>(nosy.Machine.Step).Code == ErrorCode.Busy, "a handler cannot step its own machine");
        }
    }

    [Component("odd")]
    private sealed class Odd
    {
        [Reading] public string Label => "";
    }

    private static void RefuseMistakes()
    {
        var error = Thrown<CompileException>(() => Rig.Compile("\njet.trottle = 1;")).Diagnostics.Single();
        Expect(error.Line == 2 && error.Column == 5 && error.Help.Contains("throttle"), error.ToString());
        var russian = Thrown<CompileException>(() => Script.Compile("a", "x = 1;", new CompileOptions { Locale = "ru-RU" }));
        Expect(russian.Message.Contains("переменн"), russian.Message);
        Expect(Thrown<MsiplException>(() => Machine.Load(new byte[] { 1, 2 })).Code == ErrorCode.BadSave, "that is no save");

        var machine = new Machine();
        using (var script = Script.Compile("a", "int a[100000]; a[0]++;"))
        {
            var refusal = Thrown<MsiplException>(() => machine.AddProcessor(script, new Setup { Limits = Limits.ForStrangers }));
            Expect(refusal.Code == ErrorCode.PastLimits, refusal.Message);
        }
        Expect(Thrown<ArgumentException>(() => machine.AddPart(Ship.First, new Odd())).Message.Contains("Label"), "the member is named");
        machine.Dispose();
        machine.Dispose();
        Thrown<ObjectDisposedException>(machine.Step);
    }

    private static void FlyTheSample()
    {
        var sample = new Hopper();
        var messages = new[] { "OnEnable" }.Concat(Enumerable.Repeat("FixedUpdate", 600)).Concat(new[] { "OnDisable" });
        foreach (var message in messages)
            typeof(Hopper).GetMethod(message, BindingFlags.Instance | BindingFlags.NonPublic).Invoke(sample, null);
        Expect(Math.Abs(sample.Body.position.y - 10) < 0.01, $"the sample hovers, at {sample.Body.position.y}");
    }
}
