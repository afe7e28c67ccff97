#!/bin/sh
# Makes the files beside it with ffmpeg. Each holds 600 ms of a 440 Hz tone, except mute.*, which are video alone.
set -e
cd "$(dirname "$0")"
encode() { ffmpeg -v error -y "$@"; }
plain='-map_metadata -1 -fflags +bitexact -flags:a +bitexact'
tone() {
  name=$1 rate=$2
  shift 2
  encode -f lavfi -i "sine=440:r=$rate:d=0.6" "$@" $plain "$name"
}
tone tone.mp3 16000 -b:a 16k
tone stereo.mp3 44100 -ac 2 -q:a 9
tone bare.mp3 16000 -b:a 16k -write_xing 0 -id3v2_version 0
tone tone.ogg 8000 -c:a libvorbis
tone tone.opus 48000 -b:a 12k -page_duration 200000
tone tone.flac 8000 -frame_size 1024 -metadata_header_padding 0
tone flac.oga 8000 -c:a flac
tone tone.m4a 16000 -b:a 16k -movflags +faststart
tone fragments.m4a 16000 -b:a 16k -movflags frag_keyframe+empty_moov -frag_duration 300000
tone tone.aac 16000 -b:a 16k
tone tone.webm 48000 -b:a 12k
tone recorded.webm 48000 -b:a 12k -live 1
for name in mute.mp4 mute.webm; do encode -f lavfi -i color=s=16x16:d=0.04 $plain $name; done
