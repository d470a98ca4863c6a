// Lays a cut list on sheets through P/Invoke, as a CAD plug-in would.
using System;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;

[StructLayout(LayoutKind.Sequential)]
public struct Part { public uint Length, Width, Quantity, Rotate; }

[StructLayout(LayoutKind.Sequential)]
public struct Placement { public uint Part, Sheet, X, Y, Length, Width, Rotated; }

[StructLayout(LayoutKind.Sequential)]
public struct Summary {
    public uint Size, PlacementCount;
    public ulong Length, LowerBound;
    public double Utilization;
    public uint Sheets, OffcutLength;
    public ulong Work, Evaluations;
}

public sealed class Stock { public uint Width, Kerf, Margin, SheetLength; public bool Guillotine; }

public sealed class StripfitException : Exception {
    public readonly int Status;
    public StripfitException(int status, string message) : base(message) { Status = status; }
}

public static class Stripfit {
    [StructLayout(LayoutKind.Sequential)]
    struct Job {
        public uint Size, Width;
        public IntPtr Parts;
        public uint PartCount, PartStride, Kerf, Margin, SheetLength, Guillotine;
        public IntPtr KeepOut;
        public uint ZoneCount, ZoneStride;
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    delegate int Progress(ref Summary summary, IntPtr context);

    [StructLayout(LayoutKind.Sequential)]
    struct Budget {
        public uint Size, Threads;
        public ulong TimeMs, Work;
        public Progress Progress;
        public IntPtr Context;
    }

    [StructLayout(LayoutKind.Sequential, CharSet = CharSet.Ansi)]
    struct Error {
        public uint Size;
        public int Status;
        public uint Part, Zone, Placement, Other;
        public ulong Needed;
        [MarshalAs(UnmanagedType.ByValTStr, SizeConst = 128)] public string Message;
    }

    [DllImport("stripfit", CallingConvention = CallingConvention.Cdecl)]
    static extern int stripfit_pack_within(ref Job job, IntPtr options, ref Budget budget, ref Summary summary,
        [Out] Placement[] placements, uint capacity, uint stride, ref Error error);

    [DllImport("stripfit", CallingConvention = CallingConvention.Cdecl)]
    static extern int stripfit_check_workspace_size(ref Job job, out UIntPtr size, ref Error error);

    [DllImport("stripfit", CallingConvention = CallingConvention.Cdecl)]
    static extern int stripfit_check(ref Job job, Placement[] placements, uint count, uint stride,
        byte[] workspace, UIntPtr size, IntPtr summary, ref Error error);

    static uint SizeOf<T>() => (uint)Marshal.SizeOf<T>();

    delegate int Call(ref Job job, ref Error error);

    // Pins the parts for the length of one call, and throws if it fails.
    static void WithJob(Stock stock, Part[] parts, Call call) {
        var pin = GCHandle.Alloc(parts, GCHandleType.Pinned);
        try {
            var job = new Job {
                Size = SizeOf<Job>(), Width = stock.Width, Kerf = stock.Kerf, Margin = stock.Margin,
                SheetLength = stock.SheetLength, Guillotine = stock.Guillotine ? 1u : 0u,
                Parts = pin.AddrOfPinnedObject(), PartCount = (uint)parts.Length, PartStride = SizeOf<Part>(),
            };
            var error = new Error { Size = SizeOf<Error>() };
            if (call(ref job, ref error) != 0) throw new StripfitException(error.Status, error.Message);
        } finally {
            pin.Free();
        }
    }

    // Also refuses a bad job, before anything is sized by it.
    static UIntPtr CheckWorkspaceSize(Stock stock, Part[] parts) {
        var size = UIntPtr.Zero;
        WithJob(stock, parts, (ref Job job, ref Error error) => stripfit_check_workspace_size(ref job, out size, ref error));
        return size;
    }

    /// <summary>Searches on all cores. Cancellation gives the best layout so far.</summary>
    public static Placement[] Pack(Stock stock, Part[] parts, TimeSpan limit, CancellationToken cancel, out Summary result) {
        CheckWorkspaceSize(stock, parts);
        var placements = new Placement[parts.Sum(part => part.Quantity)];
        var summary = new Summary { Size = SizeOf<Summary>() };
        var budget = new Budget {
            Size = SizeOf<Budget>(), TimeMs = (ulong)limit.TotalMilliseconds, Work = ulong.MaxValue,
            Progress = (ref Summary best, IntPtr context) => cancel.IsCancellationRequested ? 1 : 0,
        };
        WithJob(stock, parts, (ref Job job, ref Error error) => stripfit_pack_within(ref job, IntPtr.Zero, ref budget,
            ref summary, placements, (uint)placements.Length, SizeOf<Placement>(), ref error));
        result = summary;
        return placements;
    }

    /// <summary>Throws at the first rule that the placements break.</summary>
    public static void Check(Stock stock, Part[] parts, Placement[] placements) {
        var size = CheckWorkspaceSize(stock, parts);
        WithJob(stock, parts, (ref Job job, ref Error error) => stripfit_check(ref job, placements,
            (uint)placements.Length, SizeOf<Placement>(), new byte[(long)size], size, IntPtr.Zero, ref error));
    }
}

static class Program {
    static void Main() {
        var stock = new Stock { Width = 1220, SheetLength = 2440, Kerf = 3, Margin = 10, Guillotine = true };
        var parts = new[] {
            new Part { Length = 720, Width = 560, Quantity = 6 },
            new Part { Length = 764, Width = 300, Quantity = 5, Rotate = 1 },
            new Part { Length = 396, Width = 140, Quantity = 9, Rotate = 1 },
        };
        // Stands for a user who presses Cancel after 0.2 s.
        var cancel = new CancellationTokenSource(200).Token;
        Summary summary;
        var placements = Stripfit.Pack(stock, parts, TimeSpan.FromHours(1), cancel, out summary);
        Stripfit.Check(stock, parts, placements);

        Console.WriteLine($"length {summary.Length} mm on {summary.Sheets} sheets, offcut {summary.OffcutLength} mm");
        foreach (var p in placements)
            Console.WriteLine($"part {p.Part} on sheet {p.Sheet} at {p.X,4}, {p.Y,4}{(p.Rotated == 1 ? ", rotated" : "")}");
    }
}
