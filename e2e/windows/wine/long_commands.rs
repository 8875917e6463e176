//! Windows refuses a command line that is too long, and cargo then puts the arguments in a file, as it must for
//! web-sys. Wine cuts the line short instead. This library makes it refuse too. It takes the name of Wine's source of
//! random numbers, which every Rust program calls as it starts.
#![no_std]

use core::ptr::null;

const LONGEST_COMMAND: usize = 32_766;
const ERROR_FILENAME_EXCED_RANGE: u32 = 206;
const PAGE_READWRITE: u32 = 4;
/// Wine answers this question with random bytes.
const SYSTEM_INTERRUPT_INFORMATION: u32 = 23;

type Word = usize;

#[link(name = "kernel32")]
extern "system" {
    fn CreateProcessW(
        program: Word,
        line: *const u16,
        a: Word,
        b: Word,
        c: Word,
        d: Word,
        e: Word,
        f: Word,
        g: Word,
        h: Word,
    ) -> i32;
    fn GetModuleHandleA(name: *const u8) -> *mut u8;
    fn GetProcAddress(module: *mut u8, name: *const u8) -> Word;
    fn SetLastError(code: u32);
    fn VirtualProtect(at: *mut Word, size: usize, new: u32, old: *mut u32) -> i32;
    fn lstrlenW(text: *const u16) -> i32;
}

#[link(name = "ntdll")]
extern "system" {
    fn NtQuerySystemInformation(class: u32, buffer: *mut u8, size: u32, written: Word) -> i32;
}

unsafe extern "system" fn create_process(
    program: Word,
    line: *const u16,
    a: Word,
    b: Word,
    c: Word,
    d: Word,
    e: Word,
    f: Word,
    g: Word,
    h: Word,
) -> i32 {
    if lstrlenW(line) as usize > LONGEST_COMMAND {
        SetLastError(ERROR_FILENAME_EXCED_RANGE);
        return 0;
    }
    CreateProcessW(program, line, a, b, c, d, e, f, g, h)
}

/// Replaces the function in the program's table of imported addresses.
unsafe fn install() {
    let image = GetModuleHandleA(null());
    let field = |offset: usize| image.add(offset).cast::<u32>().read_unaligned() as usize;
    let directory = field(0x3c) + 0xe8;
    let table = image.add(field(directory)).cast::<Word>();
    let real = GetProcAddress(
        GetModuleHandleA(b"kernel32\0".as_ptr()),
        b"CreateProcessW\0".as_ptr(),
    );
    for at in 0..field(directory + 4) / size_of::<Word>() {
        if *table.add(at) == real {
            VirtualProtect(table.add(at), size_of::<Word>(), PAGE_READWRITE, &mut 0);
            *table.add(at) = create_process as *const () as Word;
        }
    }
}

#[no_mangle]
unsafe extern "system" fn ProcessPrng(buffer: *mut u8, size: usize) -> i32 {
    install();
    for at in (0..size).step_by(16) {
        let mut random = [0; 4096];
        NtQuerySystemInformation(SYSTEM_INTERRUPT_INFORMATION, random.as_mut_ptr(), 4096, 0);
        buffer
            .add(at)
            .copy_from(random.as_ptr(), (size - at).min(16));
    }
    1
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
