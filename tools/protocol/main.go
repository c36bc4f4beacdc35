// Command protocol compiles the plugin protocol to Go, without protoc. Run it through tools/generate.
package main

import (
	"bytes"
	"context"
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/bufbuild/protocompile"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/types/descriptorpb"
	"google.golang.org/protobuf/types/pluginpb"
)

const source = "algorithm.proto"

func main() {
	if err := compile(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func compile(ctx context.Context) error {
	compiler := protocompile.Compiler{Resolver: &protocompile.SourceResolver{ImportPaths: []string{"../plugins/proto"}}}
	files, err := compiler.Compile(ctx, source)
	if err != nil {
		return err
	}
	descriptor := protodesc.ToFileDescriptorProto(files[0])
	// The Python example loads this, and so needs no generated code.
	if err := write("../plugins/examples/enumerate/algorithm.binpb", descriptor); err != nil {
		return err
	}
	request, err := proto.Marshal(&pluginpb.CodeGeneratorRequest{
		FileToGenerate: []string{source}, Parameter: proto.String("paths=source_relative"),
		ProtoFile: []*descriptorpb.FileDescriptorProto{descriptor},
	})
	if err != nil {
		return err
	}
	return errors.Join(generate(ctx, "protoc-gen-go", request), generate(ctx, "protoc-gen-go-grpc", request))
}

func write(path string, message proto.Message) error {
	data, err := proto.MarshalOptions{Deterministic: true}.Marshal(message)
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o644)
}

func generate(ctx context.Context, tool string, request []byte) error {
	command := exec.CommandContext(ctx, "go", "tool", tool)
	command.Stdin, command.Stderr = bytes.NewReader(request), os.Stderr
	output, err := command.Output()
	if err != nil {
		return err
	}
	var response pluginpb.CodeGeneratorResponse
	if err := proto.Unmarshal(output, &response); err != nil {
		return err
	}
	if response.Error != nil {
		return errors.New(response.GetError())
	}
	for _, file := range response.GetFile() {
		if err := os.WriteFile(filepath.Join("../plugins/internal/wire/pluginpb", file.GetName()), []byte(file.GetContent()), 0o644); err != nil {
			return err
		}
	}
	return nil
}
