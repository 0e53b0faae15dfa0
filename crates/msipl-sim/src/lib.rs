//! A stand-in for the game: worlds of flat, rigid ships whose processors run MSIPL scripts.
